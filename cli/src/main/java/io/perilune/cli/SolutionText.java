package io.perilune.cli;

import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Histogram;
import io.perilune.proto.estimator.v1.Member;
import io.perilune.proto.estimator.v1.Solution;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A solution as text, for people. */
final class SolutionText {

    private static final int MAX_COMBINATIONS = 4;

    /** Above this many from one family, as with the knots of delta T', a combination's members are counted and not listed. */
    private static final int MAX_OF_A_FAMILY = 3;

    private SolutionText() {}

    /** Prints a solution with its warnings and why it stopped, and gives the exit status. */
    static int print(Solution solution, Optional<Path> out, Terminal terminal) {
        terminal.warn(solution.getWarningsList());
        terminal.noteEop(solution.getEopSourcesList());
        if (solution.getLeftOutCount() > 0) {
            terminal.note(
                    solution.getLeftOutCount() + " left out; `left_out` in solution.json gives each with its reason");
        }
        String iterations = solution.getIterations() + (solution.getIterations() == 1 ? " iteration" : " iterations");
        String outcome = solution.getIterations() == 0
                ? "Solved"
                : (solution.getConverged() ? "Converged in " : "DID NOT CONVERGE in ") + iterations;
        terminal.out().println(of(solution, outcome, out));
        if (!solution.getConverged()) {
            terminal.note("perilune: the fit did not converge"
                    + switch (solution.getStopReason()) {
                        case STOP_REASON_NO_DECREASE ->
                            ": its sum of squares no longer falls, so more iterations would not help; give weak parameters a prior or a tighter one, or raise solver.convergence";
                        case STOP_REASON_BREAKDOWN ->
                            ": the model broke down at the adjusted values; give weak parameters a prior";
                        default -> "; raise solver.max_iterations, or give weak parameters a prior";
                    });
        }
        return solution.getConverged() ? Perilune.SUCCESS : Perilune.FAILURE;
    }

    /** All of a solution, and last a sentence that starts with the outcome. */
    private static String of(Solution solution, String outcome, Optional<Path> out) {
        StringBuilder text = new StringBuilder(estimates(solution) + "\n" + Tables.statistics(solution.getSeriesList())
                + "\n" + RangeTables.of(solution));
        solution.getHistogramsList().stream()
                .filter(Histogram::hasGaussian)
                .forEach(histogram -> text.append(String.format(
                        Locale.ROOT,
                        "Gaussian fitted to %s over sigma: mean %+.2f, width %.2f%n",
                        Names.printable(histogram.getKind()),
                        histogram.getGaussian().getMean(),
                        histogram.getGaussian().getSigma())));
        if (solution.getVarianceComponentsCount() > solution.getSeriesCount()) {
            text.append(Tables.aligned(
                    List.of("series", "kind", "station", "year", "used", "sigmas scaled by"),
                    solution.getVarianceComponentsList().stream()
                            .map(one -> List.of(
                                    one.getSeries(),
                                    one.getKind(),
                                    one.getStation().isEmpty() ? "all" : one.getStation(),
                                    one.hasYear() ? Integer.toString(one.getYear()) : "all",
                                    Integer.toString(one.getUsed()),
                                    Tables.significant(one.getSigmaScale(), 3)))));
        }
        solution.getEllipsoidsList()
                .forEach(one -> text.append("Error ellipsoid of " + Names.printable(one.getName()) + ": semi-axes of "
                        + one.getAxesMList().stream()
                                .map(axis ->
                                        Tables.significant(Messages.vector(axis).getNorm(), 2))
                                .collect(Collectors.joining(", "))
                        + " m\n"));
        solution.getLunarPlacesList()
                .forEach(one -> text.append(String.format(
                        Locale.ROOT,
                        "On the map, %s is at latitude %.7f, longitude %.7f, height %.2f m, with errors of %s m north, %s m east and %s m up\n",
                        Names.printable(one.getName()),
                        one.getLatitudeDeg(),
                        one.getLongitudeDeg(),
                        one.getHeightM(),
                        Tables.significant(one.getNorthSigmaM(), 2),
                        Tables.significant(one.getEastSigmaM(), 2),
                        Tables.significant(one.getUpSigmaM(), 2))));
        text.append("Rank " + solution.getRank() + " for " + solution.getParametersCount()
                + " parameters, with a condition number of " + Tables.significant(solution.getConditionNumber(), 2)
                + "\n");
        solution.getWeakCombinationsList().stream()
                .limit(MAX_COMBINATIONS)
                .forEach(combination -> text.append("Poorly separated, by a factor of "
                        + Tables.significant(combination.getInflation(), 2) + ": " + members(combination) + "\n"));
        return text
                + outcome
                + (solution.getSimulated() ? ", on SIMULATED observations. " : ". ")
                + out.map(folder -> "The results are in " + folder).orElse("Add --out DIR to keep the results.");
    }

    static String members(Combination combination) {
        return Names.printable(combination.getMembersList().stream()
                .map(Member::getName)
                .collect(Collectors.groupingBy(
                        name -> name.substring(0, Math.max(0, name.lastIndexOf('.'))),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(family -> family.getValue().size() > MAX_OF_A_FAMILY
                        ? family.getValue().size() + " of " + family.getKey() + ".*"
                        : String.join(", ", family.getValue()))
                .collect(Collectors.joining(", ")));
    }

    /** Beside the true values where they are known, and else with how far each moved. */
    private static String estimates(Solution solution) {
        List<Estimate> estimates = Stream.concat(
                        solution.getParametersList().stream(), solution.getDerivedList().stream())
                .toList();
        boolean truth = estimates.stream().allMatch(Estimate::hasTrueValue);
        Map<String, Function<Estimate, String>> columns = new LinkedHashMap<>();
        columns.put("parameter", one -> one.getName() + (one.getConsidered() ? " (considered)" : ""));
        columns.put(truth ? "recovered" : "value", one -> toSigma(one.getValue(), one));
        columns.put("sigma", one -> Tables.significant(one.getSigma(), 2));
        if (estimates.stream().anyMatch(Estimate::hasRealisticSigma)) {
            columns.put(
                    "realistic", one -> one.hasRealisticSigma() ? Tables.significant(one.getRealisticSigma(), 2) : "-");
        }
        if (truth) {
            columns.put("true (simulated)", one -> toSigma(one.getTrueValue(), one));
            columns.put(
                    "error/sigma",
                    one -> one.getSigma() == 0
                            ? "-"
                            : String.format(
                                    Locale.ROOT, "%+.2f", (one.getValue() - one.getTrueValue()) / one.getSigma()));
        } else {
            columns.put("change", one -> Tables.significant(one.getValue() - one.getStartValue(), 3));
        }
        columns.put("unit", Estimate::getUnit);
        return Tables.aligned(
                List.copyOf(columns.keySet()),
                estimates.stream()
                        .map(one -> columns.values().stream()
                                .map(cell -> cell.apply(one))
                                .toList()));
    }

    /** To the second digit of the sigma. */
    static String toSigma(double value, Estimate estimate) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(estimate.getSigma())) + 2;
        return Tables.significant(value, (int) Math.clamp(digits, 2, 17));
    }
}
