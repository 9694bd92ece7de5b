package io.perilune.ephemeris.system;

import io.perilune.common.frame.B1950;
import io.perilune.common.frame.Iers;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Inertial axes. */
public enum Frame {
    ICRF,
    /** The mean equator and equinox of B1950.0. */
    B1950,
    /** The ICRF, turned about x by the obliquity of J2000. */
    ECLIPTIC,
    /** The mean equator and equinox of J2000, with the frame bias of the IERS Conventions (2010). */
    EME2000;

    private static final double OBLIQUITY = Math.toRadians(84_381.448 / 3600);

    /** Turns ICRF components into this frame's. */
    public Rotation fromIcrf() {
        return switch (this) {
            case ICRF -> Rotation.IDENTITY;
            case EME2000 -> Iers.FRAME_BIAS;
            case B1950 -> io.perilune.common.frame.B1950.TO_ICRF.revert();
            case ECLIPTIC -> new Rotation(Vector3D.PLUS_I, OBLIQUITY, RotationConvention.FRAME_TRANSFORM);
        };
    }
}
