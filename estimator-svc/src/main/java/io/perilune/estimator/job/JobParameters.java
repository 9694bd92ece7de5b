package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Selection;
import io.perilune.estimator.fit.Unknown;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.ListParametersResponse;
import io.perilune.proto.type.v1.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every parameter of a job, the model's and the reduction's, with the values that the job gives them. */
public final class JobParameters {

    private final Job job;
    private final Map<String, Parameter> byName = new LinkedHashMap<>();
    private final Set<String> dynamic;
    private final Map<String, Double> start;
    private final Map<String, Integer> addedInRevision;

    public JobParameters(Job job, List<Parameter> ofModel, ListParametersResponse ofReduction) {
        this.job = job;
        addedInRevision = ofReduction.getAddedInRevisionMap();
        dynamic = ofModel.stream().map(Parameter::getName).collect(Collectors.toSet());
        Stream.concat(ofModel.stream(), ofReduction.getParametersList().stream())
                .forEach(parameter -> byName.put(parameter.getName(), parameter));
        job.getValuesMap()
                .forEach((name, value) -> byName.put(
                        name,
                        named(name, "values").toBuilder()
                                .setValue(Messages.finite(value, "values." + name))
                                .build()));
        start = offsetBy(job.getOffsetsMap(), "offsets");
    }

    /** At the starting point. */
    public List<Parameter> all() {
        return byName.values().stream()
                .map(parameter ->
                        parameter.toBuilder().setValue(startOf(parameter)).build())
                .toList();
    }

    /** Whether it belongs to the dynamical model, and not the reduction. */
    public boolean isDynamic(String name) {
        return dynamic.contains(name);
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Those of the dynamical model. */
    public List<String> dynamicNames() {
        return byName.keySet().stream().filter(dynamic::contains).toList();
    }

    /** The starting point, as the values that the job sets or offsets. */
    public Map<String, Double> start() {
        return start;
    }

    /** The same with these values in their place. Those of parameters that the job lacks are passed over. */
    public Map<String, Double> with(Map<String, Double> estimated) {
        Map<String, Double> values = new HashMap<>(start);
        values.putAll(estimated);
        values.keySet().retainAll(byName.keySet());
        return values;
    }

    /** The same for the truth of a simulation. */
    public Map<String, Double> truth() {
        return offsetBy(job.getSimulation().getTruthOffsetsMap(), "simulation.truth_offsets");
    }

    /** Those that the observations depend on and that are not estimated, at their values. */
    public Map<String, Double> held(Set<String> ofReduction, Set<String> estimated) {
        return byName.values().stream()
                .filter(parameter -> isDynamic(parameter.getName()) || ofReduction.contains(parameter.getName()))
                .filter(parameter -> !estimated.contains(parameter.getName()))
                .collect(Collectors.toMap(Parameter::getName, this::startOf));
    }

    /** What the job estimates, in the order of the registry. */
    public List<Unknown> unknowns() {
        if (job.getEstimateCount() == 0) {
            throw new InvalidInputException("estimate", "the job estimates nothing; list parameters under `estimate`");
        }
        return unknowns(selected());
    }

    /** For each parameter that the job estimates, the entry that holds for it. */
    public Map<String, Selection> selected() {
        Map<String, Selection> selected =
                Selection.byName(Selections.of(job.getEstimateList()), pattern -> oldest(matching(pattern)));
        Fields.forEach("hold", job.getHoldList(), pattern -> matching(pattern).forEach(selected::remove));
        if (selected.isEmpty()) {
            throw new InvalidInputException("hold", "every parameter that the job estimates is held");
        }
        return selected;
    }

    /** What other entries would estimate. A pattern of theirs need not match anything. */
    public List<Unknown> matchedBy(List<Selection> entries) {
        return unknowns(Selection.byName(entries, pattern -> oldest(adjustable(pattern))));
    }

    /** A warning if a pattern passed over any of these parameters, which the observations depend on. */
    public List<String> passedOver(Set<String> dependedOn) {
        List<Glob> patterns = job.getEstimateList().stream()
                .flatMap(entry -> entry.getParametersList().stream())
                .map(Glob::new)
                .toList();
        List<String> left = dependedOn.stream()
                .filter(name -> revisionOf(name) > 1 && patterns.stream().anyMatch(glob -> glob.matches(name)))
                .filter(name -> job.getHoldList().stream().noneMatch(pattern -> new Glob(pattern).matches(name)))
                .filter(name -> !selected().containsKey(name))
                .sorted()
                .toList();
        return left.isEmpty()
                ? List.of()
                : List.of(
                        "`estimate` does not take " + Names.list(left)
                                + ", since its pattern also matches older parameters; to estimate a newer one, name it apart from those");
    }

    /** So that a pattern goes on meaning what it did, it takes only those of its matches that the earliest revision has. */
    private List<String> oldest(List<String> names) {
        int earliest = names.stream().mapToInt(this::revisionOf).min().orElse(1);
        return names.stream().filter(name -> revisionOf(name) == earliest).toList();
    }

    private int revisionOf(String name) {
        return addedInRevision.getOrDefault(name, 1);
    }

    private List<String> adjustable(String pattern) {
        Glob glob = new Glob(pattern);
        return byName.values().stream()
                .filter(parameter -> parameter.getAdjustable() && glob.matches(parameter.getName()))
                .map(Parameter::getName)
                .toList();
    }

    private List<Unknown> unknowns(Map<String, Selection> selected) {
        Map<String, Double> truth = truth();
        List<Unknown> unknowns = new ArrayList<>();
        for (Parameter parameter : byName.values()) {
            Selection selection = selected.get(parameter.getName());
            if (selection != null) {
                OptionalDouble trueValue = job.getObservationsCount() == 0
                        ? OptionalDouble.of(truth.getOrDefault(parameter.getName(), parameter.getValue()))
                        : OptionalDouble.empty();
                unknowns.add(new Unknown(
                        parameter.getName(),
                        parameter.getUnit(),
                        startOf(parameter),
                        parameter.getValue(),
                        trueValue,
                        selection.prior(parameter.getValue())));
            }
        }
        return unknowns;
    }

    private double startOf(Parameter parameter) {
        return start.getOrDefault(parameter.getName(), parameter.getValue());
    }

    private List<String> matching(String pattern) {
        if (byName.keySet().stream().noneMatch(new Glob(pattern)::matches)) {
            throw new InvalidInputException(unknown(pattern));
        }
        List<String> adjustable = adjustable(pattern);
        if (adjustable.isEmpty()) {
            throw new InvalidInputException(
                    pattern + " can be set under `values`, but it has no partial derivatives and cannot be estimated");
        }
        return adjustable;
    }

    private Map<String, Double> offsetBy(Map<String, Double> offsets, String field) {
        Map<String, Double> values = new HashMap<>(job.getValuesMap());
        offsets.forEach((name, offset) ->
                values.put(name, Messages.finite(named(name, field).getValue() + offset, field + "." + name)));
        return Map.copyOf(values);
    }

    private Parameter named(String name, String field) {
        Parameter parameter = byName.get(name);
        if (parameter == null) {
            throw new InvalidInputException(field + "." + name, unknown(name));
        }
        return parameter;
    }

    private String unknown(String name) {
        return Names.unknown("parameter", name, byName.keySet())
                + (dynamic.isEmpty() ? "; with `ephemeris_files`, the dynamics have no parameters" : "");
    }
}
