package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real observations as they come, with no job. */
@Tag("long")
class FieldDataTest {
    @TempDir
    private Path folder;

    @Test
    void everyLaserRangeIsAccountedFor() {
        Run run = Run.ok("residuals", "--data", SharedFiles.dataFolder(), "llr");
        long points = Stream.of("apollo", "ilrs", "mcdonald")
                .flatMap(name -> SharedFiles.dataIn("llr/" + name).stream())
                .flatMap(file -> TextFile.lines(file).stream()
                        .filter(line -> file.name().startsWith("llr/apollo")
                                || line.text().startsWith("11 ")))
                .count();
        assertThat(Run.rows(run.out()))
                .hasSize((int) points)
                .filteredOn(row -> row.get("used").equals("false"))
                .hasSize(3)
                .allMatch(row -> row.get("reason").startsWith("it is repeated at"));
        assertThat(run.err()).contains((points - 3) + " used, 3 repeated, 0 left out", "eop/ReadMe.finals2000A");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void anyMonthFitsAndStaysNearTheModel(int month) {
        Solution solution = fit("llr/ilrs/*_20250" + month + ".np2");
        assertThat(solution.getSeriesList()).allMatch(series -> series.getWeightedRms() < 0.05);
        assertMoved(solution, Map.of("", 0.03));
    }

    /** DE430 has seen no range of 2025, so June is truly left out. */
    @Test
    void aChosenOrbitImprovesRangesThatItHasNotSeen() {
        Path data = SharedFiles.dataFolder();
        Run.ok(
                "fit",
                "llr/ilrs/*_202501.np2",
                "llr/ilrs/*_202502.np2",
                "llr/ilrs/*_202503.np2",
                "llr/ilrs/*_202504.np2",
                "--model",
                "de430",
                "--data",
                data,
                "--out",
                folder);
        BiFunction<String, Object, Double> rms = (option, model) -> Math.sqrt(
                Run.rows(Run.ok("residuals", "llr/ilrs/*_202506.np2", option, model, "--data", data)
                                .out())
                        .stream()
                        .mapToDouble(row -> Math.pow(Double.parseDouble(row.get("residual")), 2))
                        .average()
                        .orElseThrow());
        double before = rms.apply("--model", "de430");
        double after = rms.apply("--solution", folder);
        System.out.printf(
                Locale.ROOT,
                "figure: June 2025 on de430: %.1f cm rms, and %.1f cm once January to April are fitted%n",
                100 * before,
                100 * after);
        assertThat(after).isLessThan(before);
    }

    @Test
    void aNightGivesOnlyABias() throws IOException {
        List<String> lines = TextFile.lines(SharedFiles.data("llr/apollo/190823f_apollo_np2.txt")).stream()
                .map(Line::text)
                .toList();
        Solution solution = fit(Files.write(
                folder.resolve("night.txt"),
                lines.stream()
                        .filter(line -> line.startsWith(lines.getLast().substring(0, 10)))
                        .toList()));
        assertThat(solution.getParametersList()).extracting(Estimate::getName).containsExactly("bias.APOLLO.fit");
        assertMoved(solution, Map.of("bias.", 0.05));
    }

    /** The commands are the README's own. Only the mirror and the folders are added. */
    @Test
    void theReadmeLeadsFromTheArchivesToAFit() throws IOException {
        List<String> commands = Files.readAllLines(SharedFiles.PROJECT.resolve("README.md")).stream()
                .dropWhile(line -> !line.startsWith("$ perilune data fetch"))
                .takeWhile(line -> line.startsWith("$ perilune "))
                .map(line -> line.substring("$ perilune ".length()).replaceFirst(" *#.*", ""))
                .toList();
        assertThat(commands).hasSize(3);
        Map<String, Path> files =
                new HashMap<>(Map.of("eopc04.1962-now", SharedFiles.dataPath("eop-20/eopc04.1962-now")));
        Stream.of("eop", "llr", "meridian")
                .flatMap(name -> Inputs.filesUnder(SharedFiles.dataPath(name)).stream())
                .forEach(path -> files.put(path.getFileName().toString(), path));
        try (MockArchive archive = new MockArchive(files)) {
            Function<String, Run> run = command -> Run.ok(Stream.of(
                            Stream.of(command.replace("--out ", "--out " + folder + "/")
                                    .split(" ")),
                            Stream.of("--data", folder.resolve("data")),
                            command.startsWith("data fetch")
                                    ? Stream.concat(archive.options(), Stream.of("--to", "2025-12"))
                                    : Stream.of())
                    .flatMap(Function.identity())
                    .toArray());
            // The 47 monthly files are among 12 months of 6 reflectors, and 10 others come with them.
            assertThat(run.apply(commands.get(0)).err()).endsWith("25 absent, 57 fetched\n");
            assertThat(run.apply(commands.get(0)).err()).endsWith("25 absent, 57 unchanged\n");
            assertThat(run.apply(commands.get(1)).out()).contains("809 observations in 47 files");
            assertThat(run.apply(commands.get(2)).out()).contains("Converged");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"meridian/usno_moon_1963-1971.csv", "meridian/trnstswash6a.txt"})
    void transitsGiveTheirCatalogueCorrections(String file) {
        Solution solution = fit(file);
        assertThat(solution.getSeriesList()).allMatch(series -> series.getRms() < 1.5);
        assertMoved(solution, Map.of("series.", 1.5));
    }

    private Solution fit(Object file) {
        Run.ok("fit", file, "--data", SharedFiles.dataFolder(), "--out", folder.resolve("fit"));
        return Run.solution(folder.resolve("fit"));
    }

    private static void assertMoved(Solution solution, Map<String, Double> most) {
        for (Estimate estimate : solution.getParametersList()) {
            most.forEach((start, limit) -> assertThat(
                            estimate.getName().startsWith(start)
                                    ? Math.abs(estimate.getValue() - estimate.getStartValue())
                                    : 0)
                    .as(estimate.getName())
                    .isLessThan(limit));
        }
    }
}
