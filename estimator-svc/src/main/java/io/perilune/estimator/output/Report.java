package io.perilune.estimator.output;

import com.google.protobuf.ByteString;
import io.perilune.common.message.Json;
import io.perilune.common.page.Page;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.solution.Residual;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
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
        Map<List<String>, List<Residual>> bySeries = residuals.bySeries();
        String points = solution.getSeriesList().stream()
                .map(series -> bySeries.getOrDefault(List.of(series.getSeries(), series.getKind()), List.of()))
                .map(all -> IntStream.range(0, all.size())
                        .filter(i -> i % stride == 0)
                        .mapToObj(i -> point(all.get(i)))
                        .collect(Collectors.joining(",", "[", "]")))
                .collect(Collectors.joining(",", "[", "]"));
        String json = "{\"solution\":"
                + Json.pretty(shortened(solution)).replaceAll("\n *", "") + ",\"stride\":"
                + stride
                + ",\"points\":" + points + "}";
        return ByteString.copyFromUtf8(Page.of(
                "Perilune: report of a fit",
                json,
                Report.class,
                List.of("periodogram.js", "residual-plots.js", "report.js")));
    }

    /** Modified Julian date, residual, sigma, elevation and whether it was used. */
    private static String point(Residual residual) {
        Label label = residual.label();
        return "["
                + Math.rint(1e5 * label.time().modifiedJulianDate()) / 1e5
                + "," + (float) residual.value() + "," + (float) residual.sigma() + ","
                + (label.elevationDeg().isPresent()
                        ? Math.rint(10 * label.elevationDeg().orElseThrow()) / 10
                        : "null") + ","
                + (residual.used() ? 1 : 0) + "]";
    }

    private static Solution shortened(Solution solution) {
        Solution.Builder shorter = solution.toBuilder()
                .setJob(Job.newBuilder().setTitle(solution.getJob().getTitle()))
                .clearCorrelations()
                .clearModel()
                .clearInputs();
        solution.getCorrelationsList()
                .forEach(row -> shorter.addCorrelationsBuilder()
                        .addAllValues(row.getValuesList().stream()
                                .map(value -> Math.rint(1e4 * value) / 1e4)
                                .toList()));
        return shorter.build();
    }
}
