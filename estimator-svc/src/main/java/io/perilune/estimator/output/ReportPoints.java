package io.perilune.estimator.output;

import com.google.protobuf.StringValue;
import io.perilune.common.message.Json;
import io.perilune.common.time.Epoch;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.Nights;
import io.perilune.estimator.solution.Residual;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The residuals as the report's {@code points.js} reads them: a list of numbers for each, with every text given once. */
final class ReportPoints {

    /** Beyond this many residuals a browser is slow, so an even sample is plotted, and the page says so. */
    static final int MOST = 50_000;

    private static final int MJD_OF_1970 = 40_587;

    /** The header is line 1 of {@code residuals.csv}. */
    private static final int FIRST_LINE = 2;

    private static final Pattern LINE_NUMBER = Pattern.compile(":[1-9]\\d{0,9}$");

    private final Map<String, Integer> texts = new LinkedHashMap<>();

    private ReportPoints() {}

    static String json(List<Residual> all) {
        int[] rows = sample(all);
        List<Residual> shown = IntStream.of(rows).mapToObj(all::get).toList();
        int[] nights = Nights.ofStations(shown.stream().map(Residual::label).toList());
        ReportPoints writer = new ReportPoints();
        String points = IntStream.range(0, rows.length)
                .mapToObj(i -> writer.point(shown.get(i), rows[i] + FIRST_LINE, nights[i]))
                .collect(Collectors.joining(",", "[", "]"));
        String texts = writer.texts.keySet().stream()
                .map(text -> Json.oneLine(StringValue.of(text)))
                .collect(Collectors.joining(",", "[", "]"));
        return "{\"count\":" + all.size() + ",\"texts\":" + texts + ",\"points\":" + points + "}";
    }

    /** Those that are left out are sampled apart from the others, so that a few outliers among millions are all shown. */
    private static int[] sample(List<Residual> all) {
        BitSet leftOut = new BitSet();
        IntStream.range(0, all.size()).filter(row -> !all.get(row).used()).forEach(leftOut::set);
        return IntStream.concat(
                        evenly(IntStream.range(0, all.size()).filter(row -> !leftOut.get(row))),
                        evenly(leftOut.stream()))
                .sorted()
                .toArray();
    }

    private static IntStream evenly(IntStream candidates) {
        int[] rows = candidates.toArray();
        int count = Math.min(rows.length, MOST);
        return IntStream.range(0, count).map(i -> rows[(int) ((long) i * rows.length / count)]);
    }

    private String point(Residual residual, int csvLine, int night) {
        Label label = residual.label();
        Epoch time = label.time();
        // The file is given once, and its line as a number.
        String file = LINE_NUMBER.matcher(label.source()).replaceFirst("");
        return Stream.of(
                        csvLine,
                        (time.mjd() - MJD_OF_1970) * (long) Epoch.SECONDS_PER_DAY + time.second(),
                        (float) residual.value(),
                        (float) residual.sigma(),
                        label.elevationDeg().isPresent()
                                ? Math.rint(10 * label.elevationDeg().orElseThrow()) / 10
                                : "null",
                        night,
                        file.equals(label.source()) ? "null" : label.source().substring(file.length() + 1),
                        number(file),
                        number(time.scale().name()),
                        number(label.series()),
                        number(label.kind()),
                        number(label.station()),
                        number(label.target()),
                        number(label.channel()),
                        number(residual.reason()))
                .map(String::valueOf)
                .collect(Collectors.joining(",", "[", "]"));
    }

    private int number(String text) {
        return texts.computeIfAbsent(text, _ -> texts.size());
    }
}
