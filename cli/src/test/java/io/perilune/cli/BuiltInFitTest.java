package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes perilune1 again from the real ranges, and leaves its files in build/perilune1. */
@Tag("long")
class BuiltInFitTest {
    @Test
    void theFitComesOutAsItIsBuiltIn(@TempDir Path folder) throws IOException {
        Run.ok(
                "fit",
                SharedFiles.PROJECT.resolve("examples/perilune1.yaml"),
                "--data",
                SharedFiles.dataFolder(),
                "--out",
                folder);
        Map<String, String> files = new BuiltInFit("perilune1", Run.solution(folder)).files();
        Path out = Files.createDirectories(SharedFiles.PROJECT.resolve("build/perilune1"));
        for (var file : files.entrySet()) {
            Files.writeString(out.resolve(file.getKey()), file.getValue());
        }

        Solution again = Solved.read(out.resolve("perilune1.json")).solution();
        double sigmas = Jobs.difference(
                again, FittedModel.builtIn("perilune1").orElseThrow().solution());
        Figures.report("perilune1 made again: %.4f sigma from the built-in one", sigmas);
        assertThat(sigmas).isLessThan(0.05);

        // The preset, its frame and its catalogue together must leave the residuals that the fit left.
        Map<String, Double> fitted = Run.rows(Files.readString(folder.resolve("residuals.csv"))).stream()
                .collect(Collectors.toMap(BuiltInFitTest::key, BuiltInFitTest::residual));
        List<Map<String, String>> rows = Run.rows(Run.ok(
                        "residuals",
                        "--model",
                        "perilune1",
                        "--data",
                        SharedFiles.dataFolder(),
                        "llr/apollo/*_apollo_np*.txt",
                        "llr/ilrs/*.np2",
                        "llr/mcdonald/*.npt")
                .out());
        assertThat(rows)
                .hasSize(fitted.size())
                .allSatisfy(
                        row -> assertThat(residual(row)).as(key(row)).isCloseTo(fitted.get(key(row)), within(3e-4)));
    }

    private static String key(Map<String, String> row) {
        return row.get("source");
    }

    private static double residual(Map<String, String> row) {
        return Double.parseDouble(row.get("residual"));
    }
}
