package io.perilune.estimator.grpc;

import com.google.protobuf.ByteString;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.observables.v1.Label;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The residual of every observation, as {@code residuals.csv} and as statistics. */
record Residuals(List<Residual> all) {

    record Residual(Label label, double value, double sigma, boolean used) {}

    private static final CSVFormat FORMAT = CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .setHeader(
                    "time",
                    "series",
                    "kind",
                    "station",
                    "target",
                    "residual",
                    "sigma",
                    "unit",
                    "used",
                    "stated_sigma",
                    "elevation_deg",
                    "source",
                    "simulated")
            .get();
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");
    private static final MathContext DIGITS = new MathContext(9);

    static Residuals of(Observations.Linearized linearized, IntPredicate used) {
        return new Residuals(IntStream.range(0, linearized.rows().size())
                .mapToObj(i -> new Residual(
                        linearized.labels().get(i),
                        linearized.rows().get(i).residual(),
                        linearized.rows().get(i).sigma(),
                        used.test(i)))
                .toList());
    }

    ByteString csv() {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(text, FORMAT)) {
            for (Residual residual : all) {
                Label label = residual.label;
                printer.printRecord(
                        label.getTime(),
                        asText(label.getSeries()),
                        label.getKind(),
                        asText(label.getStation()),
                        asText(label.getTarget()),
                        number(residual.value),
                        number(residual.sigma),
                        label.getUnit(),
                        residual.used,
                        number(label.getStatedSigma()),
                        number(Math.rint(1000 * label.getElevationDeg()) / 1000),
                        asText(label.getSource()),
                        label.getSimulated());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteString.copyFromUtf8(text.toString());
    }

    /** For each series and kind, in the order of their first observations. */
    List<SeriesStatistics> statistics() {
        return all.stream()
                .collect(Collectors.groupingBy(
                        residual -> List.of(residual.label.getSeries(), residual.label.getKind()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Residuals::statistics)
                .toList();
    }

    private static SeriesStatistics statistics(List<Residual> series) {
        List<Residual> used = series.stream().filter(Residual::used).toList();
        Label label = series.getFirst().label;
        double scatterSquared = mean(used, residual -> Math.pow(residual.value / residual.sigma, 2));
        return SeriesStatistics.newBuilder()
                .setSeries(label.getSeries())
                .setKind(label.getKind())
                .setUnit(label.getUnit())
                .setSimulated(series.stream().anyMatch(residual -> residual.label.getSimulated()))
                .setCount(series.size())
                .setUsed(used.size())
                .setMean(mean(used, Residual::value))
                .setRms(Math.sqrt(mean(used, residual -> residual.value * residual.value)))
                .setWeightedRms(
                        used.isEmpty()
                                ? 0
                                : Math.sqrt(scatterSquared / mean(used, residual -> Math.pow(residual.sigma, -2))))
                .setScatter(Math.sqrt(scatterSquared))
                .build();
    }

    private static double mean(List<Residual> residuals, ToDoubleFunction<Residual> value) {
        return residuals.stream().mapToDouble(value).average().orElse(0);
    }

    /** A user's text, with an apostrophe before it if a spreadsheet would take it for a formula. */
    private static String asText(String text) {
        String printable = Names.printable(text);
        return FORMULA.matcher(printable).lookingAt() ? "'" + printable : printable;
    }

    private static String number(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
