package io.perilune.estimator.output;

import com.google.protobuf.ByteString;
import io.perilune.common.page.Page;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.observables.v1.Label;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes {@code report.html}: the solution and its residuals as data, and the script that plots them. */
public final class Report {
    public static final String FILE = "report.html";

    /** Beyond this many residuals a browser is slow, so an even sample is plotted, and the page says so. */
    private static final int MAX_POINTS = 50_000;

    private Report() {}

    public static ByteString of(Solution solution, Residuals residuals) {
        int stride = Math.max(1, Math.ceilDiv(residuals.all().size(), MAX_POINTS));
        Map<List<String>, List<Residuals.Residual>> bySeries = residuals.by(Residuals::group);
        String points = solution.getSeriesList().stream()
                .map(series -> bySeries.getOrDefault(List.of(series.getSeries(), series.getKind()), List.of()))
                .map(all -> IntStream.range(0, all.size())
                        .filter(i -> i % stride == 0)
                        .mapToObj(i -> point(all.get(i)))
                        .collect(Collectors.joining(",", "[", "]")))
                .collect(Collectors.joining(",", "[", "]"));
        String json = "{\"solution\":"
                + SolutionBuilder.json(shortened(solution)).toStringUtf8().replaceAll("\n *", "") + ",\"stride\":"
                + stride
                + ",\"points\":" + points + "}";
        return ByteString.copyFromUtf8(Page.of(
                "Perilune: report of a fit",
                json,
                Report.class,
                List.of("periodogram.js", "residual-plots.js", "report.js")));
    }

    static double modifiedJulianDate(Label label) {
        return TimeText.parse(label.getTime() + " " + label.getTimeScale()).modifiedJulianDate();
    }

    /** Modified Julian date, residual, sigma, elevation and whether it was used. */
    private static String point(Residuals.Residual residual) {
        Label label = residual.label();
        return "["
                + Math.rint(1e5 * modifiedJulianDate(label)) / 1e5
                + "," + (float) residual.value() + "," + (float) residual.sigma() + ","
                + (label.hasElevationDeg() ? Math.rint(10 * label.getElevationDeg()) / 10 : "null") + ","
                + (residual.used() ? 1 : 0) + "]";
    }

    private static Solution shortened(Solution solution) {
        Solution.Builder shorter = solution.toBuilder()
                .setJob(Job.newBuilder().setTitle(solution.getJob().getTitle()))
                .clearCorrelations()
                .clearInputs();
        solution.getCorrelationsList()
                .forEach(row -> shorter.addCorrelationsBuilder()
                        .addAllValues(row.getValuesList().stream()
                                .map(value -> Math.rint(1e4 * value) / 1e4)
                                .toList()));
        return shorter.build();
    }
}
