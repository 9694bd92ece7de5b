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
 * @param spin the angular velocity in the GCRS, rad/s
 */
public record Earth(
        Epoch tt,
        double tdbMinusTt,
        double tdbMinusTtRate,
        Epoch ut1,
        double poleXRad,
        double poleYRad,
        Rotation gcrsToItrs,
        Vector3D spin) {

    /** At the geocentre. */
    public Epoch tdb() {
        return tt.relabelled(TimeScale.TDB).plusSeconds(tdbMinusTt);
    }

    /** The orientation some seconds later. In a lunar round trip, precession and nutation move a station by 0.05 mm. */
    public Rotation gcrsToItrsAfter(double seconds) {
        return gcrsToItrs.applyTo(new Rotation(spin, spin.getNorm() * seconds, RotationConvention.FRAME_TRANSFORM));
    }
}
