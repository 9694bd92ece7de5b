package io.perilune.observables.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.observables.core.Observation;
import io.perilune.observables.files.Reader;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.set.SeriesRules;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.DescribeObservationsResponse;
import io.perilune.proto.observables.v1.Holding;
import io.perilune.proto.observables.v1.ObservationFile;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says what files of observations hold. */
final class Descriptions {

    private Descriptions() {}

    static DescribeObservationsResponse of(DescribeObservationsRequest request, TimescaleClient timescale) {
        List<InputFile> files = Messages.files(request.getFilesList());
        Set<String> ofStations = new HashSet<>();
        Reduction reduction = Reductions.bare(
                request.getReduction(),
                List.of(),
                timescale,
                Reductions.opener(files, file -> ofStations.add(file.name())));
        return DescribeObservationsResponse.newBuilder()
                .addAllDescriptions(files.stream()
                        .filter(file -> !ofStations.contains(file.name()))
                        .map(file -> of(file, reduction, request))
                        .toList())
                .build();
    }

    private static ObservationFile of(InputFile file, Reduction reduction, DescribeObservationsRequest request) {
        Flaws flaws = new Flaws(request.getStrict());
        Reader reader = new Reader(reduction, SeriesCorrections.of(""), flaws);
        List<Observation.Tag> tags = List.of();
        try {
            tags = reader.read(file).stream().map(Observation::tag).toList();
        } catch (InvalidInputException e) {
            if (!request.getKeepUnusableFiles()) {
                throw e;
            }
            flaws.leaveOut(file.name(), new InvalidInputException(e.reason()));
        }
        if (tags.isEmpty() && !request.getKeepUnusableFiles()) {
            throw flaws.refusal(() -> file.error("the file holds no observation"));
        }
        return of(tags).setName(file.name())
                .addAllWarnings(flaws.warnings())
                .addAllLeftOut(flaws.leftOut().stream().map(Messages::of).toList())
                .addAllUnknownStations(reader.unknownStations())
                .build();
    }

    private static ObservationFile.Builder of(List<Observation.Tag> tags) {
        Function<Function<Observation.Tag, String>, List<String>> distinct =
                part -> tags.stream().map(part).distinct().sorted().toList();
        List<String> dates = tags.stream()
                .map(tag -> tag.time().date())
                .distinct()
                .sorted()
                .map(LocalDate::toString)
                .toList();
        ObservationFile.Builder file = ObservationFile.newBuilder()
                .setCount(tags.size())
                .addAllKinds(distinct.apply(tag -> tag.kind().label()))
                .addAllStations(distinct.apply(Observation.Tag::station))
                .addAllTargets(distinct.apply(Observation.Tag::target))
                .addAllDates(dates)
                .setSimulated(tags.stream().anyMatch(Observation.Tag::simulated));
        tags.stream()
                .collect(Collectors.groupingBy(
                        tag -> List.of(tag.kind(), tag.station(), tag.target()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> {
                    Observation.Tag first = alike.getFirst();
                    Holding.Builder holding = file.addHoldingsBuilder()
                            .setKind(first.kind().label())
                            .setStation(first.station())
                            .setTarget(first.target())
                            .setCount(alike.size());
                    if (alike.stream().anyMatch(tag -> tag.sigma() == 0)) {
                        holding.setUsualSigma(SeriesRules.usualSigma(first.kind()));
                    }
                });
        return dates.isEmpty() ? file : file.setFirstDate(dates.getFirst()).setLastDate(dates.getLast());
    }
}
