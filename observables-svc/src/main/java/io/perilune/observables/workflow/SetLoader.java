package io.perilune.observables.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.message.Messages;
import io.perilune.common.resource.Resources;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.observables.set.ObservationSet;
import io.perilune.observables.set.Repeats;
import io.perilune.observables.workflow.SeriesReading.Read;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the files of a request into a set of observations. */
final class SetLoader {

    private final CreateObservationSetRequest request;
    private final TimescaleClient timescale;
    private final Flaws flaws;
    private final Map<String, InputFile> inputs = new LinkedHashMap<>();
    private final Reduction reduction;
    private final Set<String> warnings = new LinkedHashSet<>();

    SetLoader(CreateObservationSetRequest request, TimescaleClient timescale) {
        this.request = request;
        this.timescale = timescale;
        flaws = new Flaws(request.getStrict());
        Flaws ofReduction = new Flaws(request.getStrict());
        reduction = Reductions.of(
                request.getReduction(),
                request.getObservationsList().stream().map(Series::getSeries).toList(),
                timescale,
                Reductions.opener(Messages.files(request.getFilesList()), this::note),
                ofReduction);
        warnings.addAll(ofReduction.warnings());
    }

    /** The set, and what its callers are told of it. */
    Resources.Result<io.perilune.proto.observables.v1.ObservationSet, ObservationSet> load(String id) {
        if (request.getObservationsCount() == 0) {
            throw new InvalidInputException("observations", "there are no observations");
        }
        List<Read> read = new ArrayList<>();
        SeriesReading reading = new SeriesReading(request, reduction, flaws);
        for (int i = 0; i < request.getObservationsCount(); i++) {
            read.addAll(reading.read(request.getObservations(i), "observations[" + i + "]", this::note));
        }
        warnings.addAll(reading.warnings());
        List<Entry> entries = new ArrayList<>();
        read.stream()
                .collect(Collectors.partitioningBy(
                        one -> one.observation().tag().kind().eop() == Observation.Eop.REQUIRED))
                .values()
                .stream()
                .filter(part -> !part.isEmpty())
                .forEach(part -> entries.addAll(oriented(part)));
        if (entries.isEmpty()) {
            throw flaws.refusal(() -> new InvalidInputException("observations", "there are no observations"));
        }
        warnings.addAll(flaws.warnings());
        ObservationSet set = new ObservationSet(reduction, Repeats.marked(entries));
        warnings.addAll(Repeats.warnings(set.entries()));
        var description = io.perilune.proto.observables.v1.ObservationSet.newBuilder();
        read.stream()
                .filter(one -> one.observation().tag().kind().is(Observation.Trait.NORMAL_POINT))
                .mapToDouble(Read::sigma)
                .min()
                .ifPresent(description::setMinRangeSigmaM);
        return new Resources.Result<>(
                description
                        .setId(id)
                        .setBuild(Version.BUILD)
                        .setCount(entries.size())
                        .addAllLeftOut(
                                flaws.leftOut().stream().map(Messages::of).toList())
                        .setSpan(Messages.of(set.span()))
                        .addAllInputs(
                                inputs.values().stream().map(Messages::digest).toList())
                        .addAllWarnings(warnings)
                        .build(),
                set,
                set.bytes());
    }

    /** Observations of one time, such as the two coordinates of a transit, share their Earth. */
    private List<Entry> oriented(List<Read> read) {
        Map<Epoch, Integer> places = new LinkedHashMap<>();
        List<Observation> firsts = new ArrayList<>();
        read.forEach(one -> places.computeIfAbsent(one.observation().tag().time(), _ -> {
            firsts.add(one.observation());
            return firsts.size() - 1;
        }));
        TimescaleClient.Orientations at = timescale.at(
                List.copyOf(places.keySet()),
                new TimescaleClient.Setting(
                        request.getTimeDataId(),
                        request.getWithoutEop(),
                        request.getReduction().getTime(),
                        reduction),
                firsts.getFirst().tag().kind().eop(),
                i -> firsts.get(i).tag().place(),
                !request.getStrict());
        warnings.addAll(at.warnings());
        int[] moments = new int[firsts.size()];
        for (int i = 1; i < moments.length; i++) {
            moments[i] = moments[i - 1] + (at.refused().containsKey(i - 1) ? 0 : 1);
        }
        List<Entry> entries = new ArrayList<>();
        for (Read one : read) {
            Observation.Tag tag = one.observation().tag();
            int place = Objects.requireNonNull(places.get(tag.time()));
            String refusal = at.refused().get(place);
            if (refusal == null) {
                entries.add(new Entry(
                        one.observation(),
                        one.series(),
                        one.sigma(),
                        at.earths().get(moments[place]).tt(),
                        at.earths(),
                        moments[place],
                        ""));
            } else {
                flaws.leaveOut(tag.place(), new InvalidInputException(refusal));
            }
        }
        return entries;
    }

    private void note(InputFile file) {
        inputs.put(file.name(), file);
    }
}
