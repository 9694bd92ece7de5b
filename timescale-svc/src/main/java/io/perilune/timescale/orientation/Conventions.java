package io.perilune.timescale.orientation;

import io.perilune.common.frame.Iers;
import io.perilune.common.frame.Newcomb;
import io.perilune.common.symbolic.Graph;
import io.perilune.common.symbolic.Kernel;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.time.Epoch;
import io.perilune.timescale.scales.Eop;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/** A theory of precession, nutation and sidereal time. */
public enum Conventions {

    /** IAU 2006/2000A, based on the celestial intermediate origin (IERS 2010, 5.4). */
    IERS2010 {
        private static final double TURNS_AT_J2000 = 0.7790572732640;
        private static final double TIO_DRIFT_RAD_PER_DAY = -47e-6 * Iers.RADIANS_PER_ARCSECOND / 36_525;

        @Override
        Axes at(Epoch tt, Epoch ut1, Eop eop) {
            double[] series = CelestialPole.at(tt);
            double x = series[0] + eop.dxArcsec() * Iers.RADIANS_PER_ARCSECOND;
            double y = series[1] + eop.dyArcsec() * Iers.RADIANS_PER_ARCSECOND;
            double s = series[2] - x * y / 2;
            double azimuth = Math.atan2(y, x);
            double tilt = Math.asin(Math.hypot(x, y));
            // Equation 5.15, with the whole turns taken out before they can cost digits.
            double turns = (dayFraction(ut1) - 0.5 + TURNS_AT_J2000 + EXTRA_TURNS_PER_DAY * ut1.daysSinceJ2000()) % 1;
            double angle = MathUtils.TWO_PI * turns - s + TIO_DRIFT_RAD_PER_DAY * tt.daysSinceJ2000();

            // The equinox is where the equator meets the ecliptic of date, whose pole two angles of IAU 2006 give.
            double t = tt.daysSinceJ2000() / 36_525;
            double gamma = (-0.052928 + t * (10.556378 + t * (0.4932044 - t * (0.00031238 + t * 0.000002788))))
                    * Iers.RADIANS_PER_ARCSECOND;
            double phi = (84_381.412819 + t * (-46.811016 + t * (0.0511268 + t * (0.00053289 - t * 0.00000044))))
                    * Iers.RADIANS_PER_ARCSECOND;
            Vector3D pole = new Vector3D(x, y, Math.cos(tilt));
            Vector3D equinox = pole.crossProduct(new Vector3D(gamma - Math.PI / 2, Math.PI / 2 - phi));
            return new Axes(
                    new Rotation(pole, equinox, Vector3D.PLUS_K, Vector3D.PLUS_I),
                    new Rotation(
                            RotationOrder.ZYZ, RotationConvention.FRAME_TRANSFORM, azimuth, tilt, angle - azimuth));
        }
    },

    /** Newcomb's and Woolard's, from B1950.0, as in the thesis. */
    NEWCOMB {
        private static final Kernel MATRIX_AND_EQUATION = compile();

        @Override
        Axes at(Epoch tt, Epoch ut1, Eop eop) {
            double[] registers = MATRIX_AND_EQUATION.newRegisters();
            MATRIX_AND_EQUATION.prepare(registers);
            registers[0] = tt.daysSinceJ2000();
            MATRIX_AND_EQUATION.run(registers);
            double[] out = Arrays.copyOfRange(registers, MATRIX_AND_EQUATION.firstOutput(), registers.length);
            Rotation ofDate = new Rotation(
                    new Vector3D(out[0], out[1], out[2]),
                    new Vector3D(out[3], out[4], out[5]),
                    Vector3D.PLUS_K,
                    Vector3D.PLUS_I);
            double t = ut1.daysSinceJ2000() / 36_525 + 1;
            double meanTurns =
                    (dayFraction(ut1) + (23_925.836 + t * (8_640_184.542 + t * 0.0929)) / Epoch.SECONDS_PER_DAY) % 1;
            return new Axes(
                    ofDate,
                    new Rotation(
                                    Vector3D.PLUS_K,
                                    MathUtils.TWO_PI * meanTurns + out[6],
                                    RotationConvention.FRAME_TRANSFORM)
                            .applyTo(ofDate));
        }

        // The pole, the equinox, and the equation of the equinoxes.
        private static Kernel compile() {
            Graph graph = new Graph();
            Newcomb at = new Newcomb(graph.variable());
            Mat m = at.trueOfDate(0);
            return new Kernel(
                    graph,
                    Stream.of(m.z().components(), m.x().components(), List.of(at.equationOfTheEquinoxes()))
                            .flatMap(List::stream)
                            .toList());
        }
    };

    static final double EXTRA_TURNS_PER_DAY = 0.00273781191135448;

    /**
     * Turns from the GCRS.
     *
     * @param ofDate to the true equator and equinox
     * @param rotating to the same equator and the Earth's prime meridian
     */
    record Axes(Rotation ofDate, Rotation rotating) {}

    abstract Axes at(Epoch tt, Epoch ut1, Eop eop);

    private static double dayFraction(Epoch time) {
        return (time.second() + time.fraction()) / Epoch.SECONDS_PER_DAY;
    }
}
