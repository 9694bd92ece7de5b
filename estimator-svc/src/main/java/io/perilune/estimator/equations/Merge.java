package io.perilune.estimator.equations;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Selection;
import io.perilune.estimator.fit.Unknown;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets of saved equations, with the chosen series and parameters, moved to one point of linearization. */
public final class Merge {

    /**
     * Which part of the equations to solve. Names may have wildcards.
     *
     * @param series empty for all
     * @param estimate empty for every parameter that the series depend on
     * @param values of parameters to hold, where {@code hold} takes the nominal ones
     */
    public record Choice(
            List<String> series,
            List<String> withoutSeries,
            List<Selection> estimate,
            List<String> hold,
            Map<String, Double> values,
            Map<String, Double> sigmaScales) {

        public static final Choice ALL = new Choice(List.of(), List.of(), List.of(), List.of(), Map.of(), Map.of());
    }

    private static final String PARAMETER = "saved parameter";

    private final Choice choice;
    private final List<EquationSet> parts;
    private final List<String> warnings;
    private final Set<String> series = new LinkedHashSet<>();

    /** Each parameter that any part has a column for, as the first such part has it. */
    private final Map<String, Unknown> columns = new LinkedHashMap<>();

    public Merge(List<EquationSet> sets, Choice choice) {
        this.choice = choice;
        sets.forEach(set -> set.blocks().forEach(block -> series.add(block.key().series())));
        Set<String> chosen =
                new HashSet<>(choice.series.isEmpty() ? series : matching("series", choice.series, series));
        matching("series", choice.withoutSeries, series).forEach(chosen::remove);
        parts = sets.stream()
                .map(set -> set.only(chosen))
                .filter(set -> !set.blocks().isEmpty())
                .toList();
        if (parts.isEmpty()) {
            throw new InvalidInputException("there are no equations to solve");
        }
        Compatibility.requireOneModel(parts);
        warnings = Compatibility.requireApart(parts);
        parts.forEach(part -> part.columns().forEach(column -> columns.putIfAbsent(column.name(), column)));
    }

    /** The sets that have any of the chosen series, with only those. */
    public List<EquationSet> parts() {
        return parts;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The nominal value of every parameter that any part has a column for. */
    public Map<String, Double> nominalValues() {
        return columns.values().stream().collect(Collectors.toMap(Unknown::name, Unknown::nominal));
    }

    /** Its columns are the parameters to solve for, and the others have moved to where they are held. */
    public EquationSet merged() {
        List<Unknown> solved = solved();
        Limits.requireParameters(solved.size(), "estimate");
        Set<String> active = solved.stream().map(Unknown::name).collect(Collectors.toCollection(HashSet::new));
        Map<String, Double> held = held(active);
        held.forEach((name, value) -> {
            if (value != 0) {
                active.add(name);
            }
        });
        Compatibility.requireCorrectionsShared(parts, active);
        Map<String, Double> scales = scales();
        List<EquationSet> moved =
                parts.stream().map(part -> part.moved(solved, held, scales)).toList();
        SortedMap<String, String> definitions = new TreeMap<>();
        parts.forEach(part -> definitions.putAll(part.model().definitions()));
        return new EquationSet(
                "the merged equations",
                solved,
                held,
                moved.stream().flatMap(part -> part.blocks().stream()).toList(),
                parts.stream().allMatch(EquationSet::hasRows)
                        ? moved.stream().flatMap(part -> part.rows().stream()).toList()
                        : List.of(),
                new ModelIdentity(
                        definitions,
                        parts.stream()
                                .flatMap(part -> part.model().corrections().stream())
                                .distinct()
                                .toList()));
    }

    /** By series, what its sigmas are multiplied by. */
    public Map<String, Double> scales() {
        Map<String, Double> scales = new HashMap<>();
        new TreeMap<>(choice.sigmaScales)
                .forEach((pattern, scale) -> matching("series", List.of(pattern), series)
                        .forEach(name ->
                                scales.merge(name, Fields.within(scale, 1e-6, 1e6, "sigma_scales"), (a, b) -> a * b)));
        return scales;
    }

    private List<Unknown> solved() {
        Map<String, Selection> selected =
                Selection.byName(choice.estimate, pattern -> matching(PARAMETER, List.of(pattern), columns.keySet()));
        Set<String> names = new HashSet<>(selected.keySet());
        if (choice.estimate.isEmpty()) {
            parts.forEach(part -> part.blocks()
                    .forEach(block -> block.equations()
                            .columns()
                            .forEach(j -> names.add(part.columns().get(j).name()))));
        }
        matching(
                        PARAMETER,
                        Stream.concat(choice.hold.stream(), choice.values.keySet().stream())
                                .toList(),
                        columns.keySet())
                .forEach(names::remove);
        if (names.isEmpty()) {
            throw new InvalidInputException("no parameter is left to solve for");
        }
        return columns.values().stream()
                .filter(column -> names.contains(column.name()))
                .map(column -> withPrior(
                        column,
                        Optional.ofNullable(selected.get(column.name()))
                                .flatMap(selection -> selection.prior(column.nominal()))))
                .toList();
    }

    /** A prior counts once, however many sets have it. */
    private Unknown withPrior(Unknown first, Optional<Unknown.Prior> given) {
        List<Unknown> all = parts.stream()
                .flatMap(part -> part.columns().stream())
                .filter(column -> column.name().equals(first.name()))
                .toList();
        List<Unknown.Prior> saved = all.stream()
                .flatMap(column -> column.prior().stream())
                .distinct()
                .toList();
        if (saved.size() > 1 && given.isEmpty()) {
            throw new InvalidInputException(
                    "the files give " + first.name() + " different priors; give it one for this solution");
        }
        boolean oneTruth = all.stream().allMatch(other -> other.truth().equals(first.truth()))
                && parts.stream()
                        .allMatch(part -> part.columns().stream()
                                .allMatch(column -> column.truth().isPresent()));
        return first.with(
                given.or(() -> saved.stream().findFirst()), oneTruth ? first.truth() : OptionalDouble.empty());
    }

    /** A set that depends on a parameter and has no column for it fixes its value for all. */
    private Map<String, Double> held(Set<String> solved) {
        Map<String, Double> held = new TreeMap<>();
        choice.values.forEach((pattern, value) ->
                matching(PARAMETER, List.of(pattern), columns.keySet()).forEach(name -> held.put(name, value)));
        for (EquationSet part : parts) {
            new TreeMap<>(part.held()).forEach((name, value) -> {
                if (solved.contains(name)) {
                    throw new InvalidInputException(part.name() + " was formed with " + name
                            + " held fixed, so that cannot be solved for; hold it");
                }
                double other = Objects.requireNonNullElse(held.putIfAbsent(name, value), value);
                if (other != value) {
                    throw new InvalidInputException(part.name() + " is from another model: it holds " + name + " at "
                            + value + ", not " + other);
                }
            });
        }
        columns.forEach((name, column) -> {
            if (!solved.contains(name)) {
                held.putIfAbsent(name, column.nominal());
            }
        });
        return held;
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
