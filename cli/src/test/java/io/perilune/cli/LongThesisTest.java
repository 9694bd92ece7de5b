package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.Thesis;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two fits that take minutes. */
@Tag("long")
class LongThesisTest {

    private static final String GDOT = "gravity.g_dot_over_g";

    @TempDir
    private Path folder;

    @Test
    void realTransitsOfTheInnerPlanets() throws IOException {
        Run.ok(
                "fit",
                SharedFiles.PROJECT.resolve("examples/inner-planets.yaml"),
                "--data",
                SharedFiles.dataFolder(),
                "--out",
                folder);
        Run.rows(Files.readString(folder.resolve("residuals.csv"))).stream()
                .collect(Collectors.groupingBy(row -> row.get("target"), TreeMap::new, Collectors.toList()))
                .forEach((body, rows) -> {
                    double[] used = rows.stream()
                            .filter(row -> row.get("used").equals("true"))
                            .mapToDouble(row -> Double.parseDouble(row.get("residual")))
                            .toArray();
                    double rms = Math.sqrt(
                            Arrays.stream(used).map(x -> x * x).average().orElseThrow());
                    Thesis.row(
                            50,
                            "Real transits, 1911–76: " + body,
                            "not given",
                            "%.2f″ on %d of %d coordinates",
                            rms,
                            used.length,
                            rows.size());
                    assertThat(rms).isLessThanOrEqualTo(1.2);
                    assertThat((double) used.length / rows.size()).isGreaterThanOrEqualTo(0.98);
                });
        NavigableMap<Double, Double> usno = new TreeMap<>();
        Run.rows(TextFile.text(SharedFiles.data("eop/usno_historic_deltat.csv")))
                .forEach(row -> usno.put(Double.valueOf(row.get("jd")), Double.valueOf(row.get("delta_t_s"))));
        assertThat(knots(Run.solution(folder))).hasSize(3);
        for (Estimate knot : knots(Run.solution(folder))) {
            double published = usno.floorEntry(date(knot).modifiedJulianDate() + 2_400_001.5)
                    .getValue();
            Thesis.row(
                    51,
                    "ΔT′ from them, " + date(knot).date(),
                    String.format(Locale.ROOT, "%.1f s (USNO: %.1f s)", knot.getStartValue(), published),
                    "%.1f ± %.1f s",
                    knot.getValue(),
                    knot.getSigma());
            // The instrument's errors drift, which the formal errors leave out. The Sun moves a third of an arcsecond
            // in 8 s.
            boolean drifted = date(knot).date().getYear() == 1926;
            assertThat(knot.getSigma()).isBetween(0.1, 2.5);
            assertThat(knot.getValue())
                    .as(knot.getName())
                    .isCloseTo(published, within(drifted ? 8 : 3 * knot.getSigma()));
        }
    }

    @Test
    void theSimulatedCampaignOf1750() {
        Run.ok("fit", SharedFiles.PROJECT.resolve("examples/thesis-1750.yaml"), "--out", folder.resolve("all"));
        Solution all = Run.solution(folder.resolve("all"));
        int count = all.getSeriesList().stream()
                .mapToInt(SeriesStatistics::getCount)
                .sum();
        double worst = all.getParametersList().stream()
                .mapToDouble(one -> Math.abs(one.getValue() - one.getTrueValue()) / one.getSigma())
                .max()
                .orElseThrow();
        Thesis.row(
                60,
                "The campaign, simulated",
                "real; at most 375 parameters; not iterated",
                "%d measurements, %d parameters, %d iterations; the worst is %.1f sigma from its truth",
                count,
                all.getParametersCount(),
                all.getIterations(),
                worst);
        assertThat(all.getSimulated()).isTrue();
        assertThat(count).isGreaterThan(100_000);
        assertThat(worst).isLessThan(4);
        for (int axis = 1; axis <= 3; axis++) {
            Estimate omega = named(all, "frame.omega" + axis);
            Thesis.row(
                    61,
                    "Simulated: ω" + axis + ", truly " + omega.getTrueValue() + "″/cy",
                    "not solved",
                    "%.3f ± %.3f",
                    omega.getValue(),
                    omega.getSigma());
        }

        theColumnsOfTable19(all);
    }

    /** The thesis did not solve for ω, so its columns are also given with ω known. */
    private void theColumnsOfTable19(Solution all) {
        List<String> known = IntStream.rangeClosed(1, 3)
                .boxed()
                .flatMap(axis -> Stream.of(
                        "--set",
                        "frame.omega" + axis + "="
                                + named(all, "frame.omega" + axis).getTrueValue()))
                .toList();
        List<String> steady = Stream.concat(
                        known.stream(),
                        Stream.of("--set", GDOT + "=" + named(all, GDOT).getTrueValue()))
                .toList();
        double[] radar = table19("with radar", "±0.004, ±0.05e-10, ±0.25", solve(steady));
        double[] optical = table19(
                "optical planets",
                "±0.004, ±0.2e-10, ±0.25",
                solve(Stream.concat(
                                steady.stream(),
                                Stream.of(
                                        "--without-series",
                                        "planetradar-*",
                                        "--set",
                                        "astronomical_unit="
                                                + named(all, "astronomical_unit")
                                                        .getTrueValue(),
                                        "--hold",
                                        "mercury.reciprocal_mass"))
                        .toList()));
        double[] varying = table19("with radar and Ġ/G", "±0.005, ±0.03e-10, ±0.25; ±0.3e-11", solve(known));
        double[] turning = table19("the same with ω", "not solved", all);
        assertOfTheSameOrder(radar, 0.004, 0.05e-10, 0.25);
        assertOfTheSameOrder(optical, 0.004, 0.2e-10, 0.25);
        assertOfTheSameOrder(varying, 0.005, 0.03e-10, 0.25, 0.3e-11);
        // As in the thesis, radar sharpens the spin-down, and a free Ġ/G blurs the tide. A free ω costs little.
        assertThat(optical[1]).isGreaterThan(2 * radar[1]);
        assertThat(varying[0]).isGreaterThan(1.2 * radar[0]);
        for (int i = 0; i < varying.length; i++) {
            assertThat(turning[i] / varying[i]).isBetween(0.999, 1.2);
        }
        theMoonAlone(all, known);
    }

    private void theMoonAlone(Solution all, List<String> known) {

        Solution moon = solve(Stream.concat(
                        known.stream(),
                        Stream.of(
                                "--without-series",
                                "planet*",
                                "--hold",
                                "emb.elements.*",
                                "--hold",
                                "mercury.*",
                                "--hold",
                                "venus.*",
                                "--hold",
                                "astronomical_unit"))
                .toList());
        assertThat(table19("the Moon alone", "not separable", moon)[0])
                .isGreaterThan(3 * named(all, "tide.s1").getSigma());
        assertThat(named(moon, GDOT).getSigma())
                .isGreaterThan(5 * named(all, GDOT).getSigma());
        List<Combination> naming = moon.getWeakCombinationsList().stream()
                .filter(combination -> combination.getMembersList().stream()
                        .anyMatch(member -> member.getName().matches(GDOT + "|tide.s1|delta_t.*")))
                .toList();
        naming.forEach(combination -> Thesis.row(
                63,
                "Simulated, the Moon alone: poorly separated",
                "Ġ/G, the tide and ΔT′",
                "%s",
                SolutionText.members(combination)));
        assertThat(naming.stream().map(SolutionText::members))
                .anySatisfy(members -> assertThat(members).contains(GDOT, "tide.s1", "delta_t.*"));
    }

    private Solution solve(List<String> options) {
        Path out = folder.resolve(UUID.randomUUID().toString());
        Run.ok(Stream.concat(Stream.of("solve", folder.resolve("all"), "--out", out), options.stream())
                .toArray());
        return Run.solution(out);
    }

    /** The formal errors of sin 2δ, the residual spin-down per year, the geodetic precession in ″/cy, and Ġ/G per year if it is free. */
    private static double[] table19(String column, String thesis, Solution solution) {
        double[] errors = DoubleStream.concat(
                        DoubleStream.of(
                                named(solution, "tide.s1").getSigma(),
                                spinDownSigma(solution),
                                1.92 * named(solution, "relativity.lambda").getSigma()),
                        solution.getParametersList().stream()
                                .filter(one -> one.getName().equals(GDOT))
                                .mapToDouble(Estimate::getSigma))
                .toArray();
        Thesis.row(
                62,
                "Table 19's errors, simulated: " + column,
                thesis,
                "±%.4f, ±%.1e, ±%.2f" + (errors.length > 3 ? "; ±%.1e" : ""),
                Arrays.stream(errors).boxed().toArray());
        return errors;
    }

    /** Our campaign is a simulated likeness of the thesis's, so the errors can agree only to within a factor of ten. */
    private static void assertOfTheSameOrder(double[] ours, double... thesis) {
        assertThat(ours).hasSameSizeAs(thesis);
        for (int i = 0; i < ours.length; i++) {
            assertThat(ours[i] / thesis[i]).as("column " + (i + 1)).isBetween(0.1, 10.0);
        }
    }

    /**
     * As in the thesis: the T² term of ΔT' less Brouwer's, after 20.44 (sin 2δ / 0.0755 - 1) T² is allowed for.
     * A term of c T² seconds, with T in centuries, is a spin that changes by -2c / (100 years)² a year.
     */
    private static double spinDownSigma(Solution solution) {
        List<Estimate> knots = knots(solution);
        double[][] powers = knots.stream()
                .mapToDouble(knot -> date(knot).daysSinceJ2000() / 36_525 + 1)
                .mapToObj(t -> new double[] {1, t, t * t})
                .toArray(double[][]::new);
        double[] quadratic = new QRDecomposition(MatrixUtils.createRealMatrix(powers))
                .getSolver()
                .getInverse()
                .getRow(2);
        List<Estimate> all = solution.getParametersList();
        double[] weights = all.stream()
                .mapToDouble(one -> one.getSigma()
                        * (knots.contains(one)
                                ? quadratic[knots.indexOf(one)]
                                : one.getName().equals("tide.s1") ? -20.44 / 0.0755 : 0))
                .toArray();
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                variance +=
                        weights[i] * weights[j] * solution.getCorrelations(i).getValues(j);
            }
        }
        return 2 * Math.sqrt(variance) / (1e4 * 365.25 * 86_400);
    }

    private static List<Estimate> knots(Solution solution) {
        return solution.getParametersList().stream()
                .filter(one -> one.getName().startsWith("delta_t."))
                .toList();
    }

    private static Epoch date(Estimate knot) {
        return TimeText.parse(knot.getName().substring("delta_t.".length()), TimeScale.UT2);
    }

    private static Estimate named(Solution solution, String name) {
        return solution.getParametersList().stream()
                .filter(one -> one.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
