package io.perilune.common.frame;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;

/** The mean equator and equinox of B1950.0, and its tie to the ICRF. */
public final class B1950 {

    /** JD 2433282.423, in days from J2000. */
    public static final double EPOCH_DAYS = -18_262.577;

    public static final double TROPICAL_CENTURY_DAYS = 36_524.21988;

    /** Turns B1950.0 components into the ICRF's: 0.525" is added to right ascensions, which are then precessed by IAU 1976. */
    public static final Rotation TO_ICRF = toIcrf();

    private B1950() {}

    private static Rotation toIcrf() {
        double t = -18_262.57654095 / 36_525;
        double zeta = Math.toRadians((2306.2181 + (0.30188 + 0.017998 * t) * t) * t / 3600);
        double theta = Math.toRadians((2004.3109 - (0.42665 + 0.041833 * t) * t) * t / 3600);
        double z = Math.toRadians((2306.2181 + (1.09468 + 0.018203 * t) * t) * t / 3600);
        return new Rotation(
                RotationOrder.ZYZ, RotationConvention.FRAME_TRANSFORM, z - Math.toRadians(0.525 / 3600), -theta, zeta);
    }
}
