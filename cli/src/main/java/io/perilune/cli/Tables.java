package io.perilune.cli;

import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as aligned text, for people. Programs read the JSON and CSV files. */
final class Tables {

    private Tables() {}

    /** With every digit, and no exponent. */
    static String plain(String separator, double... values) {
        return Arrays.stream(values).mapToObj(Tables::plain).collect(Collectors.joining(separator));
    }

    /** BigDecimal is slow to start, so it is left alone if there is no exponent. */
    private static String plain(double value) {
        String text = Double.toString(value + 0.0);
        return text.contains("E") ? new BigDecimal(text).toPlainString() : text;
    }

    static String statistics(List<SeriesStatistics> series) {
        return aligned(
                List.of("series", "kind", "used", "mean", "rms", "weighted rms", "unit"),
                series.stream()
                        .map(one -> List.of(
                                one.getSeries() + (one.getSimulated() ? " (simulated)" : ""),
                                one.getKind(),
                                one.getUsed() + " of " + one.getCount(),
                                one.hasMean() && one.getUsed() > 0 ? significant(one.getMean(), 3) : "-",
                                one.hasRms() && one.getUsed() > 0 ? significant(one.getRms(), 3) : "-",
                                one.getUsed() > 0 ? significant(one.getWeightedRms(), 3) : "-",
                                one.getUnit())));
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
}
