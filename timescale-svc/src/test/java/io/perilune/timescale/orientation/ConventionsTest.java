package io.perilune.timescale.orientation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.frame.B1950;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.DeltaTPrime;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.TimeData;
import java.util.Map;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConventionsTest {

    private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

    private final Clocks clocks = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.MODEL_ONLY);

    @Test
    void b1950IsTiedToTheIcrfAsInFk5() {
        assertThat(B1950.TO_ICRF.getMatrix()[0])
                .containsExactly(new double[] {0.9999256794957, -0.0111814832205, -0.0048590038154}, within(2e-11));
    }

    /** The first row of ERFA's pnm06a. */
    @ParameterizedTest
    @CsvSource({
        "JD 2360400.5 TT, 0.9981568422509, 0.0556476519886, 0.0242127465583",
        "JD 2440000.5 TT, 0.9999700961281, 0.0070925515327, 0.0030826226436"
    })
    void theModernEquinoxIsErfas(String time, double x, double y, double z) {
        assertThat(at(Conventions.IERS2010, time).gcrsToDate().getMatrix()[0])
                .containsExactly(new double[] {x, y, z}, within(0.001 * ARCSECOND));
    }

    /**
     * At 1950 the two theories differ by the FK4's equinox of 0.525", and by the 0.3" a century that IAU 1976 precesses too fast.
     * Newcomb's precession is 1.1" a century too slow, which tilts the pole by 0.4 of that.
     */
    @Test
    void newcombDiffersFromTheModernTheoryByItsKnownErrors() {
        EarthAttitude old = at(Conventions.NEWCOMB, "1950-01-01 TT");
        EarthAttitude modern = at(Conventions.IERS2010, "1950-01-01 TT");
        assertThat(Rotation.distance(old.gcrsToDate(), modern.gcrsToDate()) / ARCSECOND)
                .isCloseTo(0.525 + 0.15, within(0.1));
        assertThat(Rotation.distance(old.gcrsToItrs(), modern.gcrsToItrs()) / ARCSECOND)
                .isLessThan(0.1);
        Vector3D oldPole = at(Conventions.NEWCOMB, "1750-01-01 TT").spin();
        assertThat(Vector3D.angle(
                                oldPole,
                                at(Conventions.IERS2010, "1750-01-01 TT").spin())
                        / ARCSECOND)
                .isCloseTo(0.7, within(0.25));
    }

    @Test
    void omegaTurnsTheFrameAsTheThesissMatrixDoes() {
        Clocks turning = new Clocks(
                TimeData.BUILT_IN,
                new RotationModel(DeltaTPrime.THESIS, false, Map.of("frame.omega3", 2.0)),
                Clocks.Source.MODEL_ONLY);
        Epoch time = TimeText.parse("1850-01-01 TT");
        Rotation turned = EarthAttitude.at(turning, Conventions.NEWCOMB, time, turning.eop(time), false)
                .gcrsToDate();
        // Δ has ω3 T in its first row and second column, and T is -1.
        Rotation delta = B1950.TO_ICRF
                .applyInverseTo(
                        at(Conventions.NEWCOMB, "1850-01-01 TT").gcrsToDate().applyInverseTo(turned))
                .applyTo(B1950.TO_ICRF);
        assertThat(delta.getMatrix()[0][1] / ARCSECOND).isCloseTo(-2, within(1e-3));
    }

    private EarthAttitude at(Conventions conventions, String text) {
        Epoch time = TimeText.parse(text);
        return EarthAttitude.at(clocks, conventions, time, clocks.eop(time), false);
    }

    @Test
    void theInterpolatedPoleIsOrekitsSeries() {
        new Random(1)
                .doubles(200, -90_000, 20_000)
                .mapToObj(Epoch.j2000(TimeScale.TT)::plusDays)
                .forEach(tt ->
                        assertThat(CelestialPole.at(tt)).containsExactly(CelestialPole.summed(tt), within(1e-14)));
    }
}
