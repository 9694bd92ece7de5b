package io.perilune.timescale.orientation;

import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.timescale.rotation.FrameRotation;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/**
 * The turn from the GCRS to the ITRS at one instant, and to the true equator and equinox. Rates are in the GCRS, in rad/s.
 *
 * @param dateRate the angular velocity of the true equator and equinox, averaged over the next hour
 */
public record EarthAttitude(
        double ut1MinusTtSeconds,
        double poleXRad,
        double poleYRad,
        Rotation gcrsToItrs,
        Vector3D spin,
        Rotation gcrsToDate,
        Vector3D dateRate) {

    private static final double SPIN_RAD_S =
            MathUtils.TWO_PI * (1 + Conventions.EXTRA_TURNS_PER_DAY) / Epoch.SECONDS_PER_DAY;
    private static final double RATE_SECONDS = 3600;

    public static EarthAttitude at(Clocks clocks, Conventions conventions, Epoch time, Eop eop, boolean subdailyTerms) {
        Epoch tt = clocks.convert(time, TimeScale.TT);
        Epoch daily =
                clocks.convert(tt, TimeScale.TAI).relabelled(TimeScale.UT1).plusSeconds(eop.ut1MinusTaiSeconds());
        SubdailyTerms subdaily =
                subdailyTerms && conventions == Conventions.IERS2010 ? SubdailyTerms.at(daily) : SubdailyTerms.NONE;
        Epoch ut1 = daily.plusSeconds(subdaily.ut1Seconds());
        double poleX = eop.xArcsec() * Iers.RADIANS_PER_ARCSECOND + subdaily.xRad();
        double poleY = eop.yArcsec() * Iers.RADIANS_PER_ARCSECOND + subdaily.yRad();
        Rotation wobble = new Rotation(RotationOrder.ZYX, RotationConvention.FRAME_TRANSFORM, 0, -poleX, -poleY);
        Rotation frame = FrameRotation.at(tt, clocks.model().values());

        Conventions.Axes now = conventions.at(tt, ut1, eop);
        Rotation change = now.ofDate()
                .applyInverseTo(
                        conventions.at(tt.plusSeconds(RATE_SECONDS), ut1, eop).ofDate());
        Vector3D dateRate =
                change.getAxis(RotationConvention.FRAME_TRANSFORM).scalarMultiply(change.getAngle() / RATE_SECONDS);
        Vector3D pole = now.ofDate().applyInverseTo(Vector3D.PLUS_K);
        Vector3D spin = dateRate.add(SPIN_RAD_S - dateRate.dotProduct(pole), pole);
        return new EarthAttitude(
                ut1.relabelled(TimeScale.TT).secondsSince(tt),
                poleX,
                poleY,
                wobble.applyTo(now.rotating()).applyTo(frame),
                frame.applyInverseTo(spin),
                now.ofDate().applyTo(frame),
                dateRate);
    }
}
