package io.perilune.estimator.solution;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.perilune.common.memory.Spill;
import io.perilune.common.text.Names;
import io.perilune.estimator.leastsquares.Histogram;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.observables.v1.Label;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The residual of every observation, as {@code residuals.csv} and as statistics. */
public record Residuals(List<Residual> all) {

    /** The sigma has been multiplied by the scale, and the weight is Huber's. */
    public record Residual(Label label, double value, double sigma, double scale, double weight, boolean used) {}

    public static final String FILE = "residuals.csv";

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
                    "simulated",
                    "time_scale",
                    "weight")
            .get();
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");
    private static final MathContext DIGITS = new MathContext(9);

    public static Residuals of(
            List<Row> rows,
            List<Label> labels,
            IntToDoubleFunction scale,
            IntToDoubleFunction weight,
            IntPredicate used) {
        return new Residuals(Spill.view(
                rows.size(),
                i -> new Residual(
                        labels.get(i),
                        rows.get(i).residual(),
                        rows.get(i).sigma() * scale.applyAsDouble(i),
                        scale.applyAsDouble(i),
                        weight.applyAsDouble(i),
                        used.test(i))));
    }

    /** What is summarized together. */
    public static List<String> group(Label label) {
        return List.of(label.getSeries(), label.getKind());
    }

    public Label label(int i) {
        return all.get(i).label;
    }

    /** In the order of their first members. Nothing is copied, since there may be millions. */
    public <K> Map<K, List<Residual>> by(Function<Label, K> key) {
        Map<K, IntStream.Builder> members = new LinkedHashMap<>();
        IntStream.range(0, all.size())
                .forEach(i -> members.computeIfAbsent(key.apply(label(i)), _ -> IntStream.builder())
                        .add(i));
        Map<K, List<Residual>> groups = new LinkedHashMap<>();
        members.forEach((name, numbers) -> {
            int[] chosen = numbers.build().toArray();
            groups.put(name, Spill.view(chosen.length, i -> all.get(chosen[i])));
        });
        return groups;
    }

    /** One for each kind. */
    public List<io.perilune.proto.estimator.v1.Histogram> histograms() {
        return new TreeMap<>(by(Label::getKind))
                .entrySet().stream()
                        .filter(kind -> kind.getValue().stream().anyMatch(Residual::used))
                        .map(kind -> {
                            Histogram histogram = Histogram.of(kind.getValue().stream()
                                    .filter(Residual::used)
                                    .mapToDouble(residual -> residual.value / residual.sigma)
                                    .toArray());
                            var message = io.perilune.proto.estimator.v1.Histogram.newBuilder()
                                    .setKind(kind.getKey())
                                    .setStart(Histogram.START)
                                    .setWidth(Histogram.WIDTH)
                                    .addAllCounts(histogram.counts())
                                    .setOutside(histogram.outside());
                            histogram
                                    .gaussian()
                                    .ifPresent(fit -> message.getGaussianBuilder()
                                            .setAmplitude(fit.amplitude())
                                            .setMean(fit.mean())
                                            .setSigma(fit.sigma()));
                            return message.build();
                        })
                        .toList();
    }

    public ByteString csv() {
        ByteString.Output text = ByteString.newOutput();
        try (CSVPrinter printer = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(text, UTF_8)), FORMAT)) {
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
                        label.hasElevationDeg() ? number(Math.rint(1000 * label.getElevationDeg()) / 1000) : "",
                        asText(label.getSource()),
                        label.getSimulated(),
                        label.getTimeScale(),
                        number(residual.weight));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toByteString();
    }

    /** For each series and kind, in the order of their first observations. */
    public List<SeriesStatistics> statistics() {
        return by(Residuals::group).values().stream().map(Residuals::statistics).toList();
    }

    private static SeriesStatistics statistics(List<Residual> series) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        double squares = 0;
        double weights = 0;
        double weightedSquares = 0;
        double scalesSquared = 0;
        boolean simulated = false;
        for (Residual one : series) {
            scalesSquared += one.scale * one.scale;
            simulated |= one.label.getSimulated();
            if (one.used) {
                values.accept(one.value);
                squares += one.value * one.value;
                weights += 1 / (one.sigma * one.sigma);
                weightedSquares += one.value * one.value / (one.sigma * one.sigma);
            }
        }
        Label label = series.getFirst().label;
        long used = Math.max(1, values.getCount());
        return SeriesStatistics.newBuilder()
                .setSeries(label.getSeries())
                .setKind(label.getKind())
                .setUnit(label.getUnit())
                .setSimulated(simulated)
                .setCount(series.size())
                .setUsed((int) values.getCount())
                .setMean(values.getAverage())
                .setRms(Math.sqrt(squares / used))
                .setWeightedRms(weights == 0 ? 0 : Math.sqrt(weightedSquares / weights))
                .setScatter(Math.sqrt(weightedSquares / used))
                .setSigmaScale(Math.sqrt(scalesSquared / series.size()))
                .build();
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
