package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.message.Messages;
import io.perilune.common.resource.Resources;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.files.Reader;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.set.Entry;
import io.perilune.observables.set.ObservationSet;
import io.perilune.observables.set.Repeats;
import io.perilune.observables.set.SeriesRules;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the files of a request into a set of observations. */
final class SetLoader {

    private record Read(Observation observation, String series, double sigma) {}

    private final CreateObservationSetRequest request;
    private final TimescaleClient timescale;
    private final List<InputFile> files;
    private final Map<String, InputFile> inputs = new LinkedHashMap<>();
    private final Reduction reduction;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** For each file, which of its observations no series has taken yet. */
    private final Map<String, BitSet> untaken = new LinkedHashMap<>();

    SetLoader(CreateObservationSetRequest request, TimescaleClient timescale) {
        this.request = request;
        this.timescale = timescale;
        files = Messages.files(request.getFilesList());
        reduction = Reductions.of(
                request.getReduction(),
                request.getObservationsList().stream().map(Series::getSeries).toList(),
                timescale,
                Reductions.opener(files, file -> inputs.put(file.name(), file)));
    }

    /** The set, and what its callers are told of it. */
    Resources.Result<io.perilune.proto.observables.v1.ObservationSet, ObservationSet> load(String id) {
        if (request.getObservationsCount() == 0) {
            throw new InvalidInputException("observations", "there are no observations");
        }
        List<Read> read = new ArrayList<>();
        for (int i = 0; i < request.getObservationsCount(); i++) {
            read.addAll(read(request.getObservations(i), "observations[" + i + "]"));
        }
        untaken.forEach((file, left) -> {
            if (!left.isEmpty()) {
                warnings.add(file + ": " + left.cardinality()
                        + " observations are of targets or dates that no series takes");
            }
        });
        List<Entry> entries = new ArrayList<>();
        read.stream()
                .collect(Collectors.partitioningBy(
                        one -> one.observation.tag().kind().eop() == Observation.Eop.REQUIRED))
                .values()
                .stream()
                .filter(part -> !part.isEmpty())
                .forEach(part -> entries.addAll(oriented(part)));
        ObservationSet set = new ObservationSet(reduction, Repeats.marked(entries));
        warnings.addAll(Repeats.warnings(set.entries()));
        var description = io.perilune.proto.observables.v1.ObservationSet.newBuilder();
        read.stream()
                .filter(one -> one.observation.tag().kind().is(Observation.Trait.NORMAL_POINT))
                .mapToDouble(Read::sigma)
                .min()
                .ifPresent(description::setMinRangeSigmaM);
        return new Resources.Result<>(
                description
                        .setId(id)
                        .setBuild(Version.BUILD)
                        .setCount(read.size())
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
        read.forEach(one -> places.computeIfAbsent(one.observation.tag().time(), _ -> {
            firsts.add(one.observation);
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
                i -> firsts.get(i).tag().place());
        warnings.addAll(at.warnings());
        return read.stream()
                .map(one -> {
                    int moment = Objects.requireNonNull(
                            places.get(one.observation.tag().time()));
                    return new Entry(
                            one.observation,
                            one.series,
                            one.sigma,
                            at.earths().get(moment).tt(),
                            at.earths(),
                            moment,
                            "");
                })
                .toList();
    }

    private List<Read> read(Series series, String field) {
        SeriesRules rules = InvalidInputException.inField(field, () -> rules(series));
        List<Read> read = new ArrayList<>();
        for (List<InputFile> matched :
                Fields.each(field + ".files", series.getFilesList(), pattern -> new Glob(pattern).require(files, ""))) {
            for (InputFile file : matched) {
                inputs.put(file.name(), file);
                String name = series.getSeries().isEmpty() ? file.baseName() : series.getSeries();
                List<Observation> all = new Reader(reduction, SeriesCorrections.of(name), warnings::add).read(file);
                BitSet left = untaken.computeIfAbsent(file.name(), _ -> allOf(all.size()));
                IntStream.range(0, all.size())
                        .filter(i -> rules.takes(all.get(i).tag()))
                        .forEach(i -> {
                            if (!left.get(i)) {
                                throw new InvalidInputException(
                                        field + ".files",
                                        all.get(i).tag().place() + " is named twice, and would count twice");
                            }
                            left.clear(i);
                            read.add(weighted(all.get(i), name, rules));
                        });
            }
        }
        if (read.isEmpty()) {
            throw new InvalidInputException(
                    field, "the series takes no observation; check its `files`, `targets`, `from` and `to`");
        }
        return read;
    }

    private static SeriesRules rules(Series series) {
        return new SeriesRules(
                series.getSigmaFloorM(),
                series.hasSigmaScale() ? series.getSigmaScale() : 1,
                series.getSigmasMap(),
                series.getTargetsList(),
                mjd(series.getFrom(), Double.NEGATIVE_INFINITY),
                mjd(series.getTo(), Double.POSITIVE_INFINITY));
    }

    private static double mjd(String time, double unlessGiven) {
        return time.isEmpty()
                ? unlessGiven
                : TimeText.parse(time, TimeScale.UTC).modifiedJulianDate();
    }

    private Read weighted(Observation observation, String name, SeriesRules rules) {
        Observation.Tag tag = observation.tag();
        double sigma = rules.sigma(tag);
        if (request.getWithoutEop() && !tag.simulated()) {
            throw new InvalidInputException(tag.place()
                    + ": a real observation needs Earth orientation parameters; only a simulation may do without");
        }
        return new Read(observation, name, sigma);
    }

    private static BitSet allOf(int count) {
        BitSet all = new BitSet();
        all.set(0, count);
        return all;
    }
}
