package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.message.Messages;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every real range in the data folder: the accuracy, a prediction, and the thesis's three questions. */
@Tag("long")
class AllRangesTest {

    private static final Path ALL = SharedFiles.PROJECT.resolve("examples/llr-all.yaml");

    @TempDir
    Path folder;

    /** NGLR-1 starts a further 0.03 degrees north, which is over a kilometre from where it is found. */
    @Test
    void everyStationFitsToCentimetresAndTheNewReflectorIsFound() throws IOException {
        Solution solution = fit(Files.readString(ALL).replace("latitude_deg: 18.56", "latitude_deg: 18.53"));
        List<Map<String, String>> rows = Run.rows(Files.readString(folder.resolve("fit/residuals.csv")));
        List<Map<String, String>> used =
                rows.stream().filter(row -> row.get("used").equals("true")).toList();
        assertThat(apolloFit("finals2000A", solution)).isLessThanOrEqualTo(0.0135);
        ToDoubleFunction<String> station = name -> rms(
                used,
                row -> row.get("station").equals(name) && row.get("series").equals("ILRS") ? 1 : 0);
        Figures.report(
                "all ranges: %d parameters, %d of %d used; Grasse %.2f, Wettzell %.2f, Matera %.2f, APOLLO in 2025 %.2f cm",
                solution.getParametersCount(),
                used.size(),
                rows.size(),
                100 * station.applyAsDouble("GRASSE"),
                100 * station.applyAsDouble("WETTZELL"),
                100 * station.applyAsDouble("MATERA"),
                100 * station.applyAsDouble("APOLLO"));
        assertThat(rows).hasSize(3846 + 809 + 2);
        assertThat(used.size()).isGreaterThanOrEqualTo((int) Math.ceil(0.99 * rows.size()));

        assertThat(station.applyAsDouble("GRASSE")).isLessThanOrEqualTo(0.016);
        assertThat(station.applyAsDouble("WETTZELL")).isLessThanOrEqualTo(0.016);

        List<Estimate> place = Stream.of("x", "y", "z")
                .map(axis -> named(solution, "reflector.NGLR1." + axis))
                .toList();
        double moved = Math.sqrt(place.stream()
                .mapToDouble(one -> Math.pow(one.getValue() - one.getStartValue(), 2))
                .sum());
        List<Double> axes = solution.getEllipsoidsList().stream()
                .filter(one -> one.getName().equals("reflector.NGLR1"))
                .flatMap(one -> one.getAxesMList().stream())
                .map(axis -> Messages.vector(axis).getNorm())
                .toList();
        double nglr = rms(used, row -> row.get("target").equals("NGLR1") ? 1 : 0);
        Figures.report(
                "NGLR-1: moved %.0f m to %.2f, %.2f, %.2f; semi-axes %.3f, %.3f, %.3f m; rms %.2f cm",
                moved,
                place.get(0).getValue(),
                place.get(1).getValue(),
                place.get(2).getValue(),
                axes.get(0),
                axes.get(1),
                axes.get(2),
                100 * nglr);
        assertThat(moved).isGreaterThan(1000);
        assertThat(used).filteredOn(row -> row.get("target").equals("NGLR1")).hasSize(24);
        assertThat(nglr).isLessThan(0.05);
        assertThat(axes.getFirst()).isLessThan(1);
    }

    /** Both fit a little worse, which is why finals2000A is the default. It also serves for 2025, after EOP 14 C04 has ended. */
    @ParameterizedTest
    @CsvSource({"EOP 14 C04, 'eop/eopc04_14_IAU2000.62-now.txt, finals-2025.txt'", "EOP 20 C04, eop-20/eopc04.1962-now"
    })
    void theOtherSeriesOfEopFitNearlyAsWell(String name, String files) throws IOException {
        Jobs.writeFinalsOf2025(folder);
        assertThat(apolloFit(name, fit(Files.readString(ALL) + "earth_orientation: {files: [" + files + "]}\n")))
                .isBetween(0.0132, 0.0138);
    }

    @Test
    void aFitThroughJunePredictsTheNextQuarter() throws IOException {
        fit(Files.readString(ALL).replace("series: ILRS,", "series: ILRS, to: 2025-07-01,"));
        double[] sizes = Run.rows(Run.ok(
                                "residuals",
                                "--solution",
                                folder.resolve("fit"),
                                "--data",
                                SharedFiles.dataFolder(),
                                "--sigma-floor-m",
                                0.012,
                                "llr/ilrs/*.np2")
                        .out())
                .stream()
                .filter(row -> row.get("time").compareTo("2025-07") > 0)
                .mapToDouble(row -> Math.abs(number(row, "residual")))
                .sorted()
                .toArray();
        double median = (sizes[(sizes.length - 1) / 2] + sizes[sizes.length / 2]) / 2;
        Figures.report("prediction of July to September 2025: median %.3f cm of %d ranges", 100 * median, sizes.length);
        assertThat(Files.readString(folder.resolve("fit/residuals.csv"))).doesNotContainPattern("\n2025-0[789]");
        assertThat(sizes)
                .hasSize(809
                        + 2
                        - Run.solution(folder.resolve("fit")).getSeries(1).getCount());
        assertThat(median).isLessThanOrEqualTo(0.014);
    }

    /** JPL's tidal acceleration is for a constant G, so ours is also solved that way. */
    @Test
    void gravityIsTestedToTheStatedErrors() throws IOException {
        Solution solution = fit(Files.readString(ALL.resolveSibling("gravity.yaml")));
        Run.ok(
                "solve",
                folder.resolve("fit"),
                "--hold",
                "gravity.g_dot_over_g",
                "--jackknife",
                "--out",
                folder.resolve("constant"));
        Estimate tidal = Run.solution(folder.resolve("constant")).getDerived(0);
        Stream.of(
                        solution.getParametersList().stream()
                                .filter(one -> one.getName().startsWith("gravity.")),
                        solution.getDerivedList().stream(),
                        Run.solution(folder.resolve("constant")).getDerivedList().stream())
                .flatMap(Function.identity())
                .forEach(one -> Figures.report(
                        "%s: %.5g, formal %.2g, realistic %.2g",
                        one.getName(), one.getValue(), one.getSigma(), one.getRealisticSigma()));
        Map.of(
                        "gravity.geodetic_precession",
                        0.005,
                        "gravity.g_dot_over_g",
                        1e-12,
                        "gravity.equivalence_principle",
                        2e-13)
                .forEach((name, most) -> assertThat(named(solution, name).getRealisticSigma())
                        .as(name)
                        .isPositive()
                        .isLessThanOrEqualTo(most));
        // General relativity has all three at zero.
        assertThat(solution.getParametersList())
                .filteredOn(one -> one.getName().startsWith("gravity."))
                .hasSize(3)
                .allSatisfy(one ->
                        assertThat(Math.abs(one.getValue())).as(one.getName()).isLessThan(2 * one.getRealisticSigma()));
        assertThat(tidal.getRealisticSigma()).isPositive().isLessThanOrEqualTo(0.2);
        assertThat(tidal.getValue()).isCloseTo(-25.82, within(2 * 0.13));
    }

    /** APOLLO's weighted rms, once the fit has passed the checks that hold with any EOP. */
    private double apolloFit(String eop, Solution solution) throws IOException {
        List<Map<String, String>> used = Run.rows(Files.readString(folder.resolve("fit/residuals.csv"))).stream()
                .filter(row ->
                        row.get("series").equals("APOLLO") && row.get("used").equals("true"))
                .toList();
        double fitted = rms(used, row -> 1 / (Math.pow(number(row, "stated_sigma"), 2) + 0.012 * 0.012));
        double leftOut = YearsLeftOut.of(folder.resolve("fit")).weightedRms("APOLLO", 2007);
        Figures.report(
                "APOLLO with %s: weighted %.3f cm on %d of 3846 points; years left out %.3f cm",
                eop, 100 * fitted, used.size(), 100 * leftOut);
        assertThat(solution.getParametersCount()).isLessThanOrEqualTo(110);
        assertThat(used).hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.99 * 3846));
        assertThat(leftOut).isBetween(fitted, 0.0155);
        return fitted;
    }

    private Solution fit(String job) throws IOException {
        Run.ok("fit", Jobs.write(folder, job), "--data", SharedFiles.dataFolder(), "--out", folder.resolve("fit"));
        return Run.solution(folder.resolve("fit"));
    }

    private static Estimate named(Solution solution, String name) {
        return solution.getParametersList().stream()
                .filter(one -> one.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double rms(List<Map<String, String>> rows, ToDoubleFunction<Map<String, String>> weight) {
        return Math.sqrt(rows.stream()
                        .mapToDouble(row -> weight.applyAsDouble(row) * Math.pow(number(row, "residual"), 2))
                        .sum()
                / rows.stream().mapToDouble(weight).sum());
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
