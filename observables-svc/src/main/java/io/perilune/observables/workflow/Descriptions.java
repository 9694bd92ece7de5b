package io.perilune.observables.workflow;

import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.observables.core.Observation;
import io.perilune.observables.files.Reader;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.DescribeObservationsResponse;
import io.perilune.proto.observables.v1.ObservationFile;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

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
                        .map(file -> of(file, reduction))
                        .toList())
                .build();
    }

    private static ObservationFile of(InputFile file, Reduction reduction) {
        Set<String> warnings = new LinkedHashSet<>();
        List<Observation.Tag> tags = new Reader(reduction, SeriesCorrections.of(""), warnings::add)
                .read(file).stream().map(Observation::tag).toList();
        Function<Function<Observation.Tag, String>, List<String>> distinct =
                part -> tags.stream().map(part).distinct().sorted().toList();
        List<LocalDate> dates = tags.stream().map(tag -> tag.time().date()).toList();
        return ObservationFile.newBuilder()
                .setName(file.name())
                .setCount(tags.size())
                .addAllKinds(distinct.apply(tag -> tag.kind().label()))
                .addAllStations(distinct.apply(Observation.Tag::station))
                .addAllTargets(distinct.apply(Observation.Tag::target))
                .setFirstDate(Collections.min(dates).toString())
                .setLastDate(Collections.max(dates).toString())
                .setSimulated(tags.stream().anyMatch(Observation.Tag::simulated))
                .addAllWarnings(warnings)
                .build();
    }
}
