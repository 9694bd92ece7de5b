package io.perilune.ephemeris.force;

import static io.perilune.ephemeris.force.AtEpoch.MODEL;
import static io.perilune.ephemeris.force.AtEpoch.evaluate;
import static io.perilune.ephemeris.force.AtEpoch.only;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each term at DE430's epoch, against an independent implementation of the same equations. */
class ForceTermsTest {

    @ParameterizedTest
    @CsvSource({
        "moon acceleration: Newtonian point masses [au/d2], point_masses asteroids, 1e-12",
        "moon acceleration: post-Newtonian [au/d2], relativity, 1e-7",
        "moon acceleration: solar J2 [au/d2], solar_figure, 1e-7",
        "moon acceleration: earth zonals [au/d2], earth_figure, 1e-7",
        "moon acceleration: lunar figure [au/d2], lunar_figure, 1e-7",
        "moon acceleration: earth tides [au/d2], earth_tides, 1e-7"
    })
    void accelerationOfTheMoon(String quantity, String terms, double tolerance) {
        assertMatches(quantity, tolerance, system -> only(system, terms).acceleration(Body.MOON));
    }

    @ParameterizedTest
    @CsvSource({
        "torque: point masses on the figure [M R2/d2], lunar_figure, 1e-7",
        "torque: figure on figure [M R2/d2], figure_on_figure, 1e-7",
        "torque: core on mantle [M R2/d2], core_coupling, 1e-10"
    })
    void torqueOnTheMantle(String quantity, String terms, double tolerance) {
        assertMatches(quantity, tolerance, system -> only(system, terms).mantleTorque());
    }

    @Test
    void earthPole() {
        assertMatches("earth pole [1]", 1e-12, EarthPole::of);
    }

    @Test
    void distortionOfTheMantle() {
        assertMatches("mantle inertia: tide and spin part; xx yy zz [M R2]", 1e-7, system -> {
            Mat m = LunarInertia.of(system).distortion();
            return new Vec(m.x().x(), m.y().y(), m.z().z());
        });
        assertMatches("mantle inertia: tide and spin part; xy xz yz [M R2]", 1e-7, system -> {
            Mat m = LunarInertia.of(system).distortion();
            return new Vec(m.x().y(), m.x().z(), m.y().z());
        });
    }

    @Test
    void angularAccelerations() {
        assertMatches(
                "mantle angular acceleration [rad/d2]",
                1e-7,
                system -> LunarRotation.rates(
                                system, MODEL.dynamics().forces(system, Set.of()), LunarInertia.of(system))
                        .get(1));
        assertMatches(
                "core angular acceleration [rad/d2]",
                1e-10,
                system -> LunarRotation.rates(
                                system, MODEL.dynamics().forces(system, Set.of()), LunarInertia.of(system))
                        .get(2));
    }

    @Test
    void aChangingGravitationalConstantScalesNewtonsAcceleration() {
        Function<SymbolicState, Vec> newton =
                system -> only(system, "point_masses asteroids").acceleration(Body.MOON);
        Model tenYearsOn = MODEL.with("gravity.g_dot_over_g", 1e-3).with("gravity.g_dot_epoch", 40_400 - 3652.5);
        Vector3D expected = evaluate(MODEL, newton).scalarMultiply(1.01);
        assertThat(evaluate(tenYearsOn, newton).distance(expected)).isLessThan(1e-14 * expected.getNorm());
    }

    @Test
    void theTestsOfGravityHaveTheirPublishedSizes() {
        // De Sitter's precession is 1.92" a century at 1 au and goes as 1/r³; a frame turning at Ω adds 2Ω × v.
        Vector3D fromSun = evaluate(MODEL, system -> system.separation(Body.SUN, Body.EARTH_MOON_BARYCENTER));
        Vector3D eclipticPole = new Vector3D(0, -0.39778, 0.91748);
        Vector3D turning =
                eclipticPole.scalarMultiply(Math.toRadians(1.92 / 3600) / 36_525 / Math.pow(fromSun.getNorm(), 3));
        Vector3D coriolis = turning.crossProduct(evaluate(MODEL, system -> system.integratedVelocity(Body.MOON)))
                .scalarMultiply(2);
        Vector3D geodetic = evaluate(
                MODEL.with("gravity.geodetic_precession", 1),
                system -> only(system, "geodetic_precession").acceleration(Body.MOON));
        assertThat(geodetic.distance(coriolis)).isLessThan(0.005 * coriolis.getNorm());

        // An Earth that falls faster leaves the Moon behind, on the side away from the Sun. Gauss's k² is the Sun's GM.
        Vector3D behind = fromSun.scalarMultiply(Math.pow(0.01720209895, 2) / Math.pow(fromSun.getNorm(), 3));
        Vector3D nordtvedt = evaluate(
                MODEL.with("gravity.equivalence_principle", 1),
                system -> only(system, "equivalence_principle").acceleration(Body.MOON));
        assertThat(nordtvedt.distance(behind)).isLessThan(1e-9 * behind.getNorm());
    }

    private static void assertMatches(String quantity, double tolerance, Function<SymbolicState, Vec> expression) {
        Map<String, String> row = SharedFiles.checks("dynamics_at_epoch.csv").stream()
                .filter(candidate -> candidate.get("quantity").equals(quantity))
                .findFirst()
                .orElseThrow();
        Vector3D expected = new Vector3D(Stream.of("x", "y", "z")
                .map(row::get)
                .mapToDouble(Double::parseDouble)
                .toArray());
        double error = evaluate(MODEL, expression).distance(expected) / expected.getNorm();
        Figures.report("%s: relative difference %.1e", quantity, error);
        assertThat(error).as(quantity).isLessThan(tolerance);
    }
}
