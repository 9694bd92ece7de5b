package io.perilune.estimator.output;

import com.google.protobuf.ByteString;
import io.perilune.common.message.Json;
import io.perilune.common.page.Page;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import java.util.List;

/** Writes {@code report.html}: the solution and its residuals as data, and the scripts that plot them. */
public final class Report {
    public static final String FILE = "report.html";

    private static final List<String> SCRIPTS = List.of(
            "points.js",
            "statistics.js",
            "periodogram.js",
            "selection.js",
            "residual-plots.js",
            "nights.js",
            "residuals.js",
            "parameters.js",
            "report.js");

    private Report() {}

    public static ByteString of(Solution solution, Residuals residuals) {
        String json = "{\"solution\":" + Json.pretty(shortened(solution)).replaceAll("\n *", "") + ",\"residuals\":"
                + ReportPoints.json(residuals.all()) + "}";
        return ByteString.copyFromUtf8(Page.of("Perilune: report of a fit", json, Report.class, SCRIPTS));
    }

    private static Solution shortened(Solution solution) {
        Solution.Builder shorter = solution.toBuilder()
                .setJob(Job.newBuilder().setTitle(solution.getJob().getTitle()))
                .clearCorrelations()
                .clearModel()
                .clearInputs()
                .clearLeftOut();
        solution.getCorrelationsList()
                .forEach(row -> shorter.addCorrelationsBuilder()
                        .addAllValues(row.getValuesList().stream()
                                .map(value -> Math.rint(1e4 * value) / 1e4)
                                .toList()));
        return shorter.build();
    }
}
