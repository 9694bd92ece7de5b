package io.perilune.cli;

import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Histogram;
import io.perilune.proto.estimator.v1.Member;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as aligned text, for people. Programs read the JSON and CSV files. */
final class Tables {

    private static final int MOST_COMBINATIONS = 4;

    /** Above this many from one family, as with the knots of delta T', a combination's members are counted and not listed. */
    private static final int MOST_OF_A_FAMILY = 3;

    private Tables() {}

    /** All of a solution, and last a sentence that starts with the outcome. */
    static String solution(Solution solution, String outcome, Optional<Path> out) {
        StringBuilder text = new StringBuilder(
                estimates(solution.getParametersList()) + "\n" + statistics(solution.getSeriesList()) + "\n");
        solution.getHistogramsList().stream()
                .filter(Histogram::hasGaussian)
                .forEach(histogram -> text.append(String.format(
                        Locale.ROOT,
                        "Gaussian fitted to %s over sigma: mean %+.2f, width %.2f%n",
                        Names.printable(histogram.getKind()),
                        histogram.getGaussian().getMean(),
                        histogram.getGaussian().getSigma())));
        solution.getWeakCombinationsList().stream()
                .limit(MOST_COMBINATIONS)
                .forEach(combination -> text.append("Poorly separated, by a factor of "
                        + significant(combination.getInflation(), 2) + ": " + members(combination) + "\n"));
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
                .map(family -> family.getValue().size() > MOST_OF_A_FAMILY
                        ? family.getValue().size() + " of " + family.getKey() + ".*"
                        : String.join(", ", family.getValue()))
                .collect(Collectors.joining(", ")));
    }

    /** With every digit, and no exponent. */
    static String plain(String separator, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
                .collect(Collectors.joining(separator));
    }

    static String statistics(List<SeriesStatistics> series) {
        return aligned(
                List.of("series", "kind", "used", "mean", "rms", "weighted rms", "unit"),
                series.stream()
                        .map(one -> List.of(
                                one.getSeries() + (one.getSimulated() ? " (simulated)" : ""),
                                one.getKind(),
                                one.getUsed() + " of " + one.getCount(),
                                one.hasMean() ? significant(one.getMean(), 3) : "-",
                                one.hasRms() ? significant(one.getRms(), 3) : "-",
                                significant(one.getWeightedRms(), 3),
                                one.getUnit())));
    }

    /** Beside the true values where they are known, and else with how far each moved. */
    static String estimates(List<Estimate> estimates) {
        boolean truth = estimates.stream().allMatch(Estimate::hasTrueValue);
        return aligned(
                truth
                        ? List.of("parameter", "recovered", "sigma", "true (simulated)", "error/sigma", "unit")
                        : List.of("parameter", "value", "sigma", "change", "unit"),
                estimates.stream().map(estimate -> {
                    List<String> row = new ArrayList<>(List.of(
                            estimate.getName(),
                            toSigma(estimate.getValue(), estimate),
                            significant(estimate.getSigma(), 2)));
                    if (truth) {
                        row.add(toSigma(estimate.getTrueValue(), estimate));
                        row.add(String.format(
                                Locale.ROOT,
                                "%+.2f",
                                (estimate.getValue() - estimate.getTrueValue()) / estimate.getSigma()));
                    } else {
                        row.add(significant(estimate.getValue() - estimate.getStartValue(), 3));
                    }
                    row.add(estimate.getUnit());
                    return row;
                }));
    }

    static String aligned(List<String> header, Stream<List<String>> body) {
        List<List<String>> rows = Stream.concat(Stream.of(header), body)
                .map(row -> row.stream().map(Names::printable).toList())
                .toList();
        int[] widths = new int[header.size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length - 1; column++) {
                text.append(row.get(column))
                        .repeat(' ', widths[column] + 2 - row.get(column).length());
            }
            text.append(row.getLast()).append('\n');
        }
        return text.toString();
    }

    static String significant(double value, int digits) {
        return String.format(Locale.ROOT, "%." + digits + "g", value);
    }

    /** To the second digit of the sigma. */
    private static String toSigma(double value, Estimate estimate) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(estimate.getSigma())) + 2;
        return significant(value, (int) Math.clamp(digits, 2, 17));
    }
}
