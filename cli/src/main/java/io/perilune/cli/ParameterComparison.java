package io.perilune.cli;

import io.perilune.common.text.Names;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters of two solutions side by side, with their differences in sigmas. */
record ParameterComparison(Solution one, Solution reference) {

    /** The reference's sigma is the measure, since two solutions that share observations do not have independent errors. */
    private static final List<String> HEADER =
            List.of("parameter", "value", "sigma", "reference", "reference_sigma", "difference_sigmas", "unit");

    String text() {
        Optional<String> largest = shared().max(Comparator.comparingDouble(name -> Math.abs(difference(name))));
        return Tables.aligned(
                        HEADER,
                        rows(
                                SolutionText::toSigma,
                                value -> Tables.significant(value, 2),
                                value -> String.format(Locale.ROOT, "%+.2f", value),
                                "-"))
                + largest.map(name -> String.format(
                                Locale.ROOT,
                                "The largest difference is %.2f of the reference's sigma, in %s.%n",
                                Math.abs(difference(name)),
                                Names.printable(name)))
                        .orElse("They have no parameter in common.\n");
    }

    /** A cell is empty where a solution lacks the parameter. */
    String csv() {
        return Stream.concat(
                        Stream.of(HEADER),
                        rows((value, _) -> Double.toString(value), Double::toString, Double::toString, ""))
                // A name or a unit has no other characters than these, unless the file was edited.
                .map(row -> row.stream()
                        .map(cell ->
                                cell.matches("-?\\d[\\d.]*(E-?\\d+)?") ? cell : cell.replaceAll("[^\\w./-]|^-", "?"))
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Initial conditions at two epochs are different quantities, though they have the same names. */
    List<String> warnings() {
        Model own = one.getJob().getModel();
        Model other = reference.getJob().getModel();
        return own.getPreset().equals(other.getPreset()) && own.getEpoch().equals(other.getEpoch())
                ? List.of()
                : List.of("the two have different presets or epochs, so their initial conditions cannot be compared");
    }

    private Stream<List<String>> rows(
            BiFunction<Double, Estimate, String> value,
            DoubleFunction<String> sigma,
            DoubleFunction<String> difference,
            String absent) {
        return Stream.concat(all(one), all(reference))
                .map(Estimate::getName)
                .distinct()
                .map(name -> {
                    List<String> row = new ArrayList<>(List.of(name));
                    for (Solution solution : List.of(one, reference)) {
                        row.addAll(find(solution, name)
                                .map(found ->
                                        List.of(value.apply(found.getValue(), found), sigma.apply(found.getSigma())))
                                .orElse(List.of(absent, absent)));
                    }
                    row.add(shared().anyMatch(name::equals) ? difference.apply(difference(name)) : absent);
                    row.add(find(one, name)
                            .or(() -> find(reference, name))
                            .orElseThrow()
                            .getUnit());
                    return row;
                });
    }

    private Stream<String> shared() {
        Set<String> others = all(reference)
                .filter(estimate -> estimate.getSigma() > 0)
                .map(Estimate::getName)
                .collect(Collectors.toSet());
        return all(one).map(Estimate::getName).filter(others::contains);
    }

    private double difference(String name) {
        Estimate other = find(reference, name).orElseThrow();
        return (find(one, name).orElseThrow().getValue() - other.getValue()) / other.getSigma();
    }

    private static Optional<Estimate> find(Solution solution, String name) {
        return all(solution).filter(estimate -> estimate.getName().equals(name)).findFirst();
    }

    private static Stream<Estimate> all(Solution solution) {
        return Stream.concat(solution.getParametersList().stream(), solution.getDerivedList().stream());
    }
}
