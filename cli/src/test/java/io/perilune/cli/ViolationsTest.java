package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.Figures;
import io.perilune.common.frame.Iers;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.integration.TidalRates;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.fitting.PolynomialCurveFitter;
import org.hipparchus.fitting.WeightedObservedPoints;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Departures from general relativity, put into SIMULATED ranges and into the orbit. */
@Tag("long")
class ViolationsTest {

    private static final Map<String, Double> VIOLATIONS = new TreeMap<>(Map.of(
            "gravity.g_dot_over_g",
            2e-9,
            "gravity.geodetic_precession",
            0.5,
            "gravity.equivalence_principle",
            1e-10,
            "gravity.beta",
            0.3,
            "gravity.gamma",
            -0.2,
            "earth.tide.spin_delay2",
            1e-3));

    private static final String JOB =
            """
            model: {preset: de430}
            earth_orientation: {none: true}
            simulation:
              seed: 5
              truth_offsets: %s
              campaigns:
                - {series: mcd, station: MCDONALD, targets: [APOLLO11, APOLLO14, APOLLO15], from: 1967-01-01, to: 1972-01-01,
                   interval_hours: 17, min_elevation_deg: 20, sigma: 0.001}
            estimate: [{parameters: [moon.state.*, moon.angle.*, moon.spin.*, emb.gm, reflector.APOLLO11.*, %s]}]
            derive: [moon.tidal_acceleration]
            solver: {jackknife: true, huber_threshold: 2, reweight_by: [station, year]}
            """.formatted(VIOLATIONS.toString().replace("=", ": "), String.join(", ", VIOLATIONS.keySet()));

    private static final Model MODEL = Presets.named("de430");
    private static final int NODE_DAYS = 6798;

    @TempDir
    static Path folder;

    private static Run fit;

    @BeforeAll
    static void fit() throws IOException {
        fit = Run.ok("fit", Jobs.write(folder, JOB), "--out", folder.resolve("fit"));
    }

    @Test
    void eachComesBackAtItsTrueSize() {
        Solution solution = Run.solution(folder.resolve("fit"));
        List<Estimate> found = Stream.concat(
                        solution.getParametersList().stream().filter(one -> VIOLATIONS.containsKey(one.getName())),
                        solution.getDerivedList().stream())
                .toList();
        assertThat(found).hasSize(VIOLATIONS.size() + 1).allSatisfy(one -> {
            double put = one.getTrueValue() - one.getStartValue();
            Figures.report(
                    "simulated %s: %.4g put in, %.4g +- %.2g found",
                    one.getName(), put, one.getValue() - one.getStartValue(), one.getSigma());
            assertThat(one.getValue()).isCloseTo(one.getTrueValue(), within(3.5 * one.getSigma()));
            assertThat(Math.abs(put)).isGreaterThan(30 * one.getSigma());
            assertThat(one.getRealisticSigma() / one.getSigma()).isBetween(0.2, 8.0);
        });
        assertThat(solution.getVarianceComponentsList())
                .hasSize(5)
                .allSatisfy(one -> assertThat(one.getSigmaScale()).isCloseTo(1, within(0.2)));
        assertThat(fit.err()).contains("with only 16 asteroids");
        assertThat(fit.out())
                .contains("realistic", "Rank 22 for 22 parameters", "Error ellipsoid of reflector.APOLLO11");
    }

    @Test
    void theSavedEquationsGiveTheSameErrors() {
        Run.ok("solve", folder.resolve("fit"), "--jackknife", "--out", folder.resolve("solved"));
        Estimate fitted = Run.solution(folder.resolve("fit")).getDerived(0);
        Estimate solved = Run.solution(folder.resolve("solved")).getDerived(0);
        assertThat(solved.getValue()).isCloseTo(fitted.getValue(), within(1e-3 * fitted.getSigma()));
        assertThat(solved.getRealisticSigma()).isCloseTo(fitted.getRealisticSigma(), withinPercentage(0.1));
    }

    /** At the epoch the position is three of the parameters. The hat matrix's trace is the number of parameters. */
    @Test
    void theCovarianceIsCarriedToPositionsAndRanges() throws IOException {
        Solution solution = Run.solution(folder.resolve("fit"));
        List<Map<String, String>> ranges = Run.rows(Files.readString(folder.resolve("fit/residuals.csv")));
        double trace = 0;
        for (String reflector : List.of("APOLLO11", "APOLLO14", "APOLLO15")) {
            List<Map<String, String>> own = ranges.stream()
                    .filter(row -> row.get("target").equals(reflector))
                    .toList()
                    .reversed();
            List<Map<String, String>> errors = Run.rows(Run.ok(Stream.concat(
                                    Stream.of(
                                            "uncertainty",
                                            "--solution",
                                            folder.resolve("fit"),
                                            "--station",
                                            "MCDONALD",
                                            "--reflector",
                                            reflector),
                                    own.stream().map(row -> "--at=" + row.get("time")))
                            .toArray())
                    .out());
            for (int i = 0; i < own.size(); i++) {
                trace += number(own.get(i), "weight")
                        * Math.pow(number(errors.get(i), "range_m") / number(own.get(i), "sigma"), 2);
            }
        }
        assertThat(trace).isCloseTo(solution.getParametersCount(), withinPercentage(0.5));

        Map<String, String> atEpoch = Run.rows(
                        Run.ok("uncertainty", "--solution", folder.resolve("fit"), "--at", "1969-06-28 TDB")
                                .out())
                .getFirst();
        assertThat(Stream.of("radial_m", "along_m", "across_m")
                        .mapToDouble(axis -> Math.pow(number(atEpoch, axis), 2))
                        .sum())
                .isCloseTo(
                        solution.getParametersList().stream()
                                .limit(3)
                                .mapToDouble(one -> Math.pow(1000 * one.getSigma(), 2))
                                .sum(),
                        withinPercentage(0.2));
    }

    /** The closed forms: dn/n = 2 dG/G; de Sitter's 19.2 mas a year; and 2.9e10 m cos D. */
    @Test
    void eachMovesTheOrbitAsItsClosedFormSays() {
        List<String> names =
                List.of("gravity.g_dot_over_g", "gravity.geodetic_precession", "gravity.equivalence_principle");
        Ephemeris orbit = Propagator.integrate(
                MODEL,
                new Span(MODEL.epoch().plusDays(-NODE_DAYS), MODEL.epoch().plusDays(NODE_DAYS)),
                names.stream().map(MODEL.registry()::named).toList(),
                _ -> {});
        ToDoubleBiFunction<Pair, Integer> quadratic = (pair, column) -> fitted(
                orbit,
                pair,
                names.get(column),
                (state, shift) -> shift.dotProduct(pole(state).crossProduct(state.position()))
                        / state.position().getNormSq(),
                years -> years * years);
        Pair moon = new Pair(Body.MOON, Body.EARTH);
        double lunar = 2 * quadratic.applyAsDouble(moon, 0) / (2 * Math.PI * 365.25 / 27.321661);
        double solar = 2
                * quadratic.applyAsDouble(new Pair(Body.EARTH_MOON_BARYCENTER, Body.SUN), 0)
                / (2 * Math.PI * 365.25 / 365.25636);
        double synodic = 1000
                * fitted(
                        orbit,
                        moon,
                        names.get(2),
                        (state, shift) -> shift.dotProduct(state.position().normalize()),
                        years -> Math.cos(Iers.tidalArguments(
                                        MODEL.epoch().relabelled(TimeScale.UT1).plusDays(365.25 * years))
                                .getD()));
        double precession = nodeRate(orbit, names.get(1)) / Iers.RADIANS_PER_ARCSECOND * 1000;
        Figures.report(
                "closed forms: dn/n over dG/G %.3f (Moon) and %.3f (Earth); precession %.2f mas/yr; synodic term %.3g m",
                lunar, solar, precession, synodic);
        assertThat(lunar).isCloseTo(2, withinPercentage(0.5));
        assertThat(solar).isCloseTo(2, withinPercentage(0.5));
        assertThat(precession).isCloseTo(19.2, withinPercentage(1));
        assertThat(Math.abs(synodic)).isCloseTo(2.9e10, withinPercentage(3));
    }

    /** JPL gives -25.82 and 38.08 for DE430. */
    @Test
    void thePresetsTidalRatesAreJpls() {
        TidalRates rates = new TidalRates(MODEL, MemoryBudget.UNLIMITED);
        Figures.report(
                "de430's tidal acceleration %.3f arcsec/cy2, recession %.2f mm/yr",
                rates.named("moon.tidal_acceleration").value(),
                rates.named("moon.recession").value());
        assertThat(rates.named("moon.tidal_acceleration").value()).isCloseTo(-25.82, within(0.01));
        assertThat(rates.named("moon.recession").value()).isCloseTo(38.08, within(0.03));
    }

    /** The node's rate is that of the longitude less that of F, and the latitude's largest term is i sin F. */
    private static double nodeRate(Ephemeris orbit, String name) {
        Vector3D north = Frame.ECLIPTIC.fromIcrf().applyInverseTo(Vector3D.PLUS_K);
        Pair moon = new Pair(Body.MOON, Body.EARTH);
        DoubleUnaryOperator f = years -> Iers.tidalArguments(
                        MODEL.epoch().relabelled(TimeScale.UT1).plusDays(365.25 * years))
                .getF();
        double tilt = fitted(
                orbit,
                moon,
                name,
                (state, _) -> north.dotProduct(state.position().normalize()),
                years -> Math.sin(f.applyAsDouble(years)));
        double ofF = fitted(
                        orbit,
                        moon,
                        name,
                        (state, shift) -> state.position()
                                        .crossProduct(north)
                                        .crossProduct(state.position())
                                        .dotProduct(shift)
                                / Math.pow(state.position().getNorm(), 3),
                        years -> years * Math.cos(f.applyAsDouble(years)))
                / tilt;
        double longitude = fitted(
                orbit,
                moon,
                name,
                (state, shift) -> shift.dotProduct(north.crossProduct(state.position()))
                        / north.crossProduct(state.position()).getNormSq(),
                years -> years);
        // The Sun turns the node at -0.00402 n, which goes as 1/n. The change of n in the precessing frame is that of
        // F.
        return longitude - ofF - 0.00402 * ofF;
    }

    private static Vector3D pole(StateVector state) {
        return state.position().crossProduct(state.velocity()).normalize();
    }

    /** The multiple of a function of the years, beside a constant, in some measure of a partial derivative. */
    private static double fitted(
            Ephemeris orbit,
            Pair pair,
            String name,
            ToDoubleBiFunction<StateVector, Vector3D> measure,
            DoubleUnaryOperator shape) {
        WeightedObservedPoints points = new WeightedObservedPoints();
        int column = 3 * orbit.partialNames().indexOf(name);
        for (int day = -NODE_DAYS; day <= NODE_DAYS; day++) {
            Epoch time = MODEL.epoch().plusDays(day);
            Vector3D shift = new Vector3D(
                    Arrays.copyOfRange(orbit.partials(List.of(pair), time).getFirst(), column, column + 3));
            // Hann's window keeps out the far larger terms of other periods.
            points.add(
                    Math.pow(Math.cos(Math.PI / 2 * day / NODE_DAYS), 2),
                    shape.applyAsDouble(day / 365.25),
                    measure.applyAsDouble(orbit.state(pair.body(), pair.center(), time), shift));
        }
        return PolynomialCurveFitter.create(1).fit(points.toList())[1];
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
