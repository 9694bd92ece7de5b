package io.perilune.estimator.equations;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.Parallel;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.job.MergedJob;
import io.perilune.estimator.job.Selections;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SavedRow;
import io.perilune.proto.estimator.v1.Selection;
import io.perilune.proto.estimator.v1.SolveRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Saved equations from several files, with the series and parameters of a request, moved to one point of linearization. */
public final class Merge {

    /** One file, with only the blocks and rows of the chosen series. */
    private record Part(String file, NormalEquations equations) {}

    private final SolveRequest request;
    private final List<Part> parts;
    private final Set<String> series = new LinkedHashSet<>();

    /** Each parameter that any part has a column for, as the first such part has it. */
    private final Map<String, Column> columns = new LinkedHashMap<>();

    public Merge(SolveRequest request) {
        this.request = request;
        List<Part> whole = Messages.files(request.getFilesList()).stream()
                .map(file -> new Part(file.name(), SavedEquations.read(file)))
                .toList();
        whole.forEach(part -> part.equations.getBlocksList().forEach(block -> series.add(block.getSeries())));
        Set<String> chosen = new HashSet<>(
                request.getSeriesCount() == 0 ? series : matching("series", request.getSeriesList(), series));
        chosen.removeAll(matching("series", request.getWithoutSeriesList(), series));
        parts = whole.stream()
                .map(part -> only(part, chosen))
                .filter(part -> part.equations.getBlocksCount() > 0)
                .toList();
        if (parts.isEmpty()) {
            throw new InvalidInputException("there are no equations to solve");
        }
        requireOneModel();
        parts.forEach(part ->
                part.equations.getColumnsList().forEach(column -> columns.putIfAbsent(column.getName(), column)));
    }

    /** Its columns are the parameters to solve for, and the others have moved to where they are held. */
    public NormalEquations merged() {
        List<Column> solved = solved();
        Limits.requireParameters(solved.size(), "estimate");
        Map<String, Integer> places = new HashMap<>();
        solved.forEach(column -> places.put(column.getName(), places.size()));
        Map<String, Double> held = held(places.keySet());
        NormalEquations.Builder merged = NormalEquations.newBuilder()
                .setFormatVersion(SavedEquations.FORMAT_VERSION)
                .addAllColumns(solved)
                .putAllHeld(held)
                .setJob(MergedJob.of(
                        parts.stream().map(part -> part.equations.getJob()).toList(),
                        held,
                        columns.keySet(),
                        Constraints.resolved(
                                request.getConstraintsList(),
                                columns.values().stream()
                                        .collect(Collectors.toMap(Column::getName, Column::getNominalValue)))))
                .addAllDerived(parts.getFirst().equations.getDerivedList());
        boolean withRows = parts.stream().allMatch(part -> part.equations.getRowsCount() > 0);
        Map<String, Double> scales = scales();
        for (Part part : parts) {
            List<Column> own = part.equations.getColumnsList();
            int[] renumbered = own.stream()
                    .mapToInt(column -> places.getOrDefault(column.getName(), -1))
                    .toArray();
            double[] shifts = new double[own.size()];
            Arrays.setAll(
                    shifts,
                    j -> (renumbered[j] >= 0
                                    ? solved.get(renumbered[j]).getValue()
                                    : Objects.requireNonNull(held.get(own.get(j).getName())))
                            - own.get(j).getValue());
            merged.addAllBlocks(Parallel.map(part.equations.getBlocksCount(), b -> {
                var block = part.equations.getBlocks(b);
                double scale = scales.getOrDefault(block.getSeries(), 1.0);
                return SavedEquations.with(
                        SavedEquations.block(block).moved(j -> shifts[j], j -> renumbered[j], scale),
                        block.toBuilder().setWeightSum(block.getWeightSum() / (scale * scale)));
            }));
            for (SavedRow row : withRows ? part.equations.getRowsList() : List.<SavedRow>of()) {
                Row moved = SavedEquations.row(row)
                        .moved(
                                j -> shifts[j],
                                j -> renumbered[j],
                                scales.getOrDefault(row.getLabel().getSeries(), 1.0));
                merged.addRows(SavedEquations.with(moved, row.toBuilder()));
            }
            merged.putAllModel(new TreeMap<>(part.equations.getModelMap()));
        }
        return merged.addAllInputs(parts.stream()
                        .flatMap(part -> part.equations.getInputsList().stream())
                        .distinct()
                        .toList())
                .build();
    }

    private List<Column> solved() {
        Map<String, Selection> selected = Selections.byName(
                request.getEstimateList(), pattern -> matching("saved parameter", List.of(pattern), columns.keySet()));
        Set<String> names = new HashSet<>(selected.keySet());
        if (request.getEstimateCount() == 0) {
            parts.forEach(part -> part.equations
                    .getBlocksList()
                    .forEach(block -> block.getColumnsList()
                            .forEach(j -> names.add(part.equations.getColumns(j).getName()))));
        }
        names.removeAll(matching(
                "saved parameter",
                Stream.concat(request.getHoldList().stream(), request.getValuesMap().keySet().stream())
                        .toList(),
                columns.keySet()));
        if (names.isEmpty()) {
            throw new InvalidInputException("no parameter is left to solve for");
        }
        return columns.values().stream()
                .filter(column -> names.contains(column.getName()))
                .map(column ->
                        withPrior(column, selected.getOrDefault(column.getName(), Selection.getDefaultInstance())))
                .toList();
    }

    /** A prior counts once, however many files have it. */
    private Column withPrior(Column first, Selection selection) {
        List<Column> all = parts.stream()
                .flatMap(part -> part.equations.getColumnsList().stream())
                .filter(column -> column.getName().equals(first.getName()))
                .toList();
        List<Unknown.Prior> saved = all.stream()
                .filter(Column::hasPriorSigma)
                .map(column -> new Unknown.Prior(column.getPriorValue(), column.getPriorSigma(), column.getConsider()))
                .distinct()
                .toList();
        if (saved.size() > 1 && !selection.hasPriorSigma()) {
            throw new InvalidInputException(
                    "the files give " + first.getName() + " different priors; give it one for this solution");
        }
        Column.Builder column = first.toBuilder();
        Selections.prior(selection, first.getNominalValue())
                .or(() -> saved.stream().findFirst())
                .ifPresent(prior -> column.setPriorValue(prior.mean())
                        .setPriorSigma(prior.sigma())
                        .setConsider(prior.consider()));
        boolean oneTruth = all.stream().allMatch(other -> other.getTrueValue() == first.getTrueValue())
                && parts.stream()
                        .allMatch(
                                part -> part.equations.getColumnsList().stream().allMatch(Column::hasTrueValue));
        return (oneTruth ? column : column.clearTrueValue()).build();
    }

    /** A file that depends on a parameter and has no column for it fixes its value for all. */
    private Map<String, Double> held(Set<String> solved) {
        Map<String, Double> held = new HashMap<>();
        request.getValuesMap()
                .forEach((pattern, value) -> matching("saved parameter", List.of(pattern), columns.keySet())
                        .forEach(name -> held.put(name, Messages.finite(value, ""))));
        for (Part part : parts) {
            new TreeMap<>(part.equations.getHeldMap()).forEach((name, value) -> {
                if (solved.contains(name)) {
                    throw new InvalidInputException(part.file + " was formed with " + name
                            + " held fixed, so that cannot be solved for; hold it");
                }
                double other = Objects.requireNonNullElse(held.putIfAbsent(name, value), value);
                if (other != value) {
                    throw new InvalidInputException(
                            part.file + " is from another model: it holds " + name + " at " + value + ", not " + other);
                }
            });
        }
        columns.forEach((name, column) -> {
            if (!solved.contains(name)) {
                held.putIfAbsent(name, column.getNominalValue());
            }
        });
        return held;
    }

    private Map<String, Double> scales() {
        Map<String, Double> scales = new HashMap<>();
        new TreeMap<>(request.getSigmaScalesMap())
                .forEach((pattern, scale) -> matching("series", List.of(pattern), series)
                        .forEach(name ->
                                scales.merge(name, Fields.within(scale, 1e-6, 1e6, "sigma_scales"), (a, b) -> a * b)));
        return scales;
    }

    private void requireOneModel() {
        Map<String, Part> firstWithKey = new HashMap<>();
        Map<String, Part> firstWithBlock = new HashMap<>();
        for (Part part : parts) {
            new TreeMap<>(part.equations.getModelMap()).forEach((key, value) -> {
                Part first = firstWithKey.computeIfAbsent(key, _ -> part);
                if (!first.equations.getModelOrThrow(key).equals(value)) {
                    throw new InvalidInputException(part.file + " is from another model: its " + key + " is "
                            + Names.quoted(value) + ", and that of " + first.file + " is "
                            + Names.quoted(first.equations.getModelOrThrow(key)));
                }
            });
            for (var block : part.equations.getBlocksList()) {
                Part first = firstWithBlock.computeIfAbsent(block.getFingerprint(), _ -> part);
                if (!first.file.equals(part.file)) {
                    throw new InvalidInputException(part.file + " and " + first.file
                            + " hold the same observations of series " + Names.quoted(block.getSeries()) + " in "
                            + block.getYear() + ", which would count twice");
                }
            }
        }
    }

    private static Part only(Part part, Set<String> chosen) {
        NormalEquations all = part.equations;
        return new Part(
                part.file,
                all.toBuilder()
                        .clearBlocks()
                        .addAllBlocks(all.getBlocksList().stream()
                                .filter(block -> chosen.contains(block.getSeries()))
                                .toList())
                        .clearRows()
                        .addAllRows(all.getRowsList().stream()
                                .filter(row -> chosen.contains(row.getLabel().getSeries()))
                                .toList())
                        .build());
    }

    /** Each pattern must match something. */
    private static List<String> matching(String what, List<String> patterns, Collection<String> known) {
        List<String> names = new ArrayList<>();
        for (String pattern : patterns) {
            if (!names.addAll(known.stream().filter(new Glob(pattern)::matches).toList())) {
                throw new InvalidInputException(Names.unknown(what, pattern, known));
            }
        }
        return names;
    }
}
