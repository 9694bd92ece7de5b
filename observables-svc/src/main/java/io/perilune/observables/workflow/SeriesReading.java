package io.perilune.observables.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.files.Reader;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.set.SeriesRules;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Reads the files of one series after another, and gives each observation its sigma. */
final class SeriesReading {
    record Read(Observation observation, String series, double sigma) {}

    private final CreateObservationSetRequest request;
    private final Reduction reduction;
    private final Flaws flaws;

    /** For each file, which of its observations no series has taken yet. */
    private final Map<String, BitSet> untaken = new LinkedHashMap<>();

    SeriesReading(CreateObservationSetRequest request, Reduction reduction, Flaws flaws) {
        this.request = request;
        this.reduction = reduction;
        this.flaws = flaws;
    }

    /** Each file that it reads is also passed to the consumer. */
    List<Read> read(Series series, String field, Consumer<InputFile> opened) {
        SeriesRules rules = InvalidInputException.inField(field, () -> rules(series));
        Reader.Meanings meanings = new Reader.Meanings(
                Fields.choice(field + ".crd_rms", "meaning of the rms", series.getCrdRms(), List.of("photons", "point"))
                        == 1,
                Fields.choice(
                                field + ".range_rate",
                                "meaning of a range rate",
                                series.getRangeRate(),
                                List.of("half", "round_trip"))
                        == 1);
        List<InputFile> files = Messages.files(request.getFilesList());
        List<List<InputFile>> matched =
                Fields.each(field + ".files", series.getFilesList(), pattern -> new Glob(pattern).require(files, ""));
        List<Read> read = new ArrayList<>();
        int flawsBefore = flaws.leftOut().size();
        for (int i = 0; i < matched.size(); i++) {
            for (InputFile file : matched.get(i)) {
                opened.accept(file);
                String name = series.getSeries().isEmpty() ? file.baseName() : series.getSeries();
                List<Observation> all = all(
                        file,
                        new Reader(reduction, SeriesCorrections.of(name), meanings, flaws, new HashSet<>()),
                        new Glob(series.getFiles(i)).hasWildcards());
                read.addAll(weighted(taken(file, all, rules, field), name, rules, file));
            }
        }
        if (read.isEmpty() && flaws.leftOut().size() == flawsBefore) {
            throw new InvalidInputException(
                    field, "the series takes no observation; check its `files`, `targets`, `from` and `to`");
        }
        return read;
    }

    List<String> warnings() {
        return untaken.entrySet().stream()
                .filter(file -> !file.getValue().isEmpty())
                .map(file -> file.getKey() + ": " + file.getValue().cardinality()
                        + " observations are of targets or dates that no series takes")
                .toList();
    }

    /** A wildcard may well match a file of another kind, which is then left out. */
    private List<Observation> all(InputFile file, Reader reader, boolean byWildcard) {
        try {
            return reader.read(file);
        } catch (InvalidInputException e) {
            if (!byWildcard) {
                throw e;
            }
            flaws.leaveOut(file.name(), e);
            return List.of();
        }
    }

    private List<Observation> taken(InputFile file, List<Observation> all, SeriesRules rules, String field) {
        BitSet left = untaken.computeIfAbsent(file.name(), _ -> allOf(all.size()));
        List<Observation> taken = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Observation.Tag tag = all.get(i).tag();
            if (rules.takes(tag)) {
                if (!left.get(i)) {
                    throw new InvalidInputException(
                            field + ".files", tag.place() + " is named twice, and would count twice");
                }
                if (request.getWithoutEop() && !tag.simulated()) {
                    throw new InvalidInputException(
                            tag.place()
                                    + ": a real observation needs Earth orientation parameters; only a simulation may do without");
                }
                left.clear(i);
                taken.add(all.get(i));
            }
        }
        return taken;
    }

    /** One that has no sigma must not outweigh any of its file that has. */
    private List<Read> weighted(List<Observation> taken, String name, SeriesRules rules, InputFile file) {
        Map<Observation.Kind, Double> assumed = new EnumMap<>(Observation.Kind.class);
        taken.forEach(one -> assumed.merge(
                one.tag().kind(),
                Math.max(
                        rules.sigma(one.tag()), SeriesRules.usualSigma(one.tag().kind())),
                Math::max));
        Map<Observation.Kind, List<String>> lacking = new EnumMap<>(Observation.Kind.class);
        List<Read> read = new ArrayList<>();
        for (Observation one : taken) {
            Observation.Tag tag = one.tag();
            if (rules.sigma(tag) > 0) {
                read.add(new Read(one, name, rules.sigma(tag)));
            } else if (request.getAssumeSigmas() || tag.kind().is(Observation.Trait.NORMAL_POINT)) {
                read.add(new Read(one, name, Objects.requireNonNull(assumed.get(tag.kind()))));
                lacking.computeIfAbsent(tag.kind(), _ -> new ArrayList<>()).add(tag.place());
            } else {
                flaws.leaveOut(
                        tag.place(),
                        new InvalidInputException(
                                tag.place() + ": the sigma is zero or not stated; give the series `sigmas: {"
                                        + tag.kind().label() + ": ...}`, in "
                                        + tag.kind().unit()));
            }
        }
        lacking.forEach((kind, places) -> flaws.passOver(places.getFirst() + ": the sigma is zero or not stated"
                + (places.size() > 1 ? " here and in " + (places.size() - 1) + " more rows of " + file.baseName() : "")
                + ", so it is taken as "
                + Names.plain(assumed.getOrDefault(kind, 0.0)) + " " + kind.unit()
                + "; to choose it, give the series `sigmas: {" + kind.label() + ": ...}`"));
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

    private static BitSet allOf(int count) {
        BitSet all = new BitSet();
        all.set(0, count);
        return all;
    }
}
