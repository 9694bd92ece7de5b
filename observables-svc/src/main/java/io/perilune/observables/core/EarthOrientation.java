package io.perilune.observables.core;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The Earth's orientation and clocks at one instant.
 *
 * @param tdbMinusTt at the geocentre, in seconds
 * @param tdbMinusTtRate in seconds per second
 * @param ofDate the true equator and equinox
 */
public record EarthOrientation(
        Epoch tt,
        double tdbMinusTt,
        double tdbMinusTtRate,
        Epoch ut1,
        double poleXRad,
        double poleYRad,
        Axes itrs,
        Axes ofDate,
        TimePartials timePartials) {

    /**
     * Turning axes.
     *
     * @param rate their angular velocity in the GCRS, rad/s
     */
    public record Axes(Rotation fromGcrs, Vector3D rate) {

        Axes turned(Vector3D turn) {
            double angle = turn.getNorm();
            if (angle == 0) {
                return this;
            }
            Rotation axes = new Rotation(turn, angle, RotationConvention.FRAME_TRANSFORM);
            return new Axes(fromGcrs.applyTo(axes), axes.applyInverseTo(rate));
        }
    }

    /** At the geocentre. */
    public Epoch tdb() {
        return tt.relabelled(TimeScale.TDB).plusSeconds(tdbMinusTt);
    }

    public Rotation gcrsToItrs() {
        return itrs.fromGcrs;
    }

    public Vector3D spin() {
        return itrs.rate;
    }

    /** The Earth spins within the frame of date, which turns steadily. Over half a day, nutation makes that 0.006" wrong. */
    public EarthOrientation after(double seconds) {
        Vector3D drift = ofDate.rate.scalarMultiply(seconds);
        Axes spun = new Axes(itrs.fromGcrs, itrs.rate.subtract(ofDate.rate));
        spun = spun.turned(spun.rate.scalarMultiply(seconds)).turned(drift);
        return new EarthOrientation(
                tt.plusSeconds(seconds),
                tdbMinusTt + tdbMinusTtRate * seconds,
                tdbMinusTtRate,
                ut1.plusSeconds(seconds),
                poleXRad,
                poleYRad,
                new Axes(spun.fromGcrs, spun.rate.add(ofDate.rate)),
                ofDate.turned(drift),
                timePartials);
    }

    /** With the time model's parameters at these values. */
    public EarthOrientation with(Values values) {
        TimePartials.Shift shift = timePartials.shift(values);
        return new EarthOrientation(
                tt.plusSeconds(shift.ttSeconds()),
                tdbMinusTt,
                tdbMinusTtRate,
                ut1,
                poleXRad,
                poleYRad,
                itrs.turned(shift.itrsTurn()),
                ofDate.turned(shift.dateTurn()),
                timePartials);
    }
}
