package io.perilune.timescale.orientation;

import io.perilune.common.iers.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.orekit.time.TimeVectorFunction;

/**
 * The turn from the GCRS to the ITRS at one instant: IAU 2006/2000A, based on the celestial
 * intermediate origin (IERS 2010, 5.4). Orekit supplies the series for the pole.
 *
 * @param spin the Earth's angular velocity in the GCRS, rad/s
 */
public record EarthAttitude(
        double ut1MinusTtSeconds, double poleXRad, double poleYRad, Rotation gcrsToItrs, Vector3D spin) {

    private static final double TURNS_AT_J2000 = 0.7790572732640;
    private static final double EXTRA_TURNS_PER_DAY = 0.00273781191135448;
    private static final double SPIN_RAD_S = MathUtils.TWO_PI * (1 + EXTRA_TURNS_PER_DAY) / Epoch.SECONDS_PER_DAY;
    private static final double TIO_DRIFT_RAD_PER_DAY = -47e-6 * Iers.RADIANS_PER_ARCSECOND / 36_525;
    private static final TimeVectorFunction POLE = Iers.CONVENTIONS.getXYSpXY2Function(Iers.TIME_SCALES);

    public static EarthAttitude at(Clocks clocks, Epoch time, Eop eop, boolean subdailyTerms) {
        Epoch tt = clocks.convert(time, TimeScale.TT);
        Epoch daily =
                clocks.convert(time, TimeScale.TAI).relabelled(TimeScale.UT1).plusSeconds(eop.ut1MinusTaiSeconds());
        SubdailyTerms subdaily = subdailyTerms ? SubdailyTerms.at(daily) : SubdailyTerms.NONE;
        Epoch ut1 = daily.plusSeconds(subdaily.ut1Seconds());
        double poleX = eop.xArcsec() * Iers.RADIANS_PER_ARCSECOND + subdaily.xRad();
        double poleY = eop.yArcsec() * Iers.RADIANS_PER_ARCSECOND + subdaily.yRad();

        double[] series = POLE.value(Iers.date(tt));
        double x = series[0] + eop.dxArcsec() * Iers.RADIANS_PER_ARCSECOND;
        double y = series[1] + eop.dyArcsec() * Iers.RADIANS_PER_ARCSECOND;
        double s = series[2] - x * y / 2;
        double azimuth = Math.atan2(y, x);
        double tilt = Math.asin(Math.hypot(x, y));
        double angle = rotationAngle(ut1) - s + TIO_DRIFT_RAD_PER_DAY * tt.daysSinceJ2000();

        RotationConvention axes = RotationConvention.FRAME_TRANSFORM;
        Rotation celestial = new Rotation(RotationOrder.ZYZ, axes, azimuth, tilt, angle - azimuth);
        Rotation wobble = new Rotation(RotationOrder.ZYX, axes, 0, -poleX, -poleY);
        return new EarthAttitude(
                ut1.relabelled(TimeScale.TT).secondsSince(tt),
                poleX,
                poleY,
                wobble.applyTo(celestial),
                new Vector3D(x, y, Math.cos(tilt)).scalarMultiply(SPIN_RAD_S));
    }

    /** IERS 2010, equation 5.15, with the whole turns taken out before they can cost digits. */
    private static double rotationAngle(Epoch ut1) {
        double sinceNoon = (ut1.second() + ut1.fraction()) / Epoch.SECONDS_PER_DAY - 0.5;
        return MathUtils.TWO_PI * ((sinceNoon + TURNS_AT_J2000 + EXTRA_TURNS_PER_DAY * ut1.daysSinceJ2000()) % 1);
    }
}
