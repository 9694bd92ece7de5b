package io.perilune.observables.radar;

import io.perilune.observables.reduction.Coordinates;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What the air adds to a radio path, in metres. Elevations are in radians. */
final class RadioAir {

    private static final double ZENITH_M = 2;
    private static final double CHAO_A = 0.00143;
    private static final double CHAO_B = 0.0445;

    /** The Earth's radius over that of a thin shell of electrons 350 km up. */
    private static final double SHELL = 6371.0 / (6371 + 350);

    /** In m³/s², for a content in electrons per m² and a frequency in Hz. */
    static final double PLASMA = 40.3;

    /** The geomagnetic north pole of 1965. */
    private static final Vector3D MAGNETIC_POLE = Coordinates.spherical(-69.8, 78.5, 1);

    private static final Vector3D STANFORD = Coordinates.spherical(-122.17, 37.24, 1);

    private RadioAir() {}

    /** Chao's (1970). */
    static double troposphere(double elevation) {
        double sin = Math.sin(elevation);
        double cos = Math.cos(elevation);
        return ZENITH_M / (sin + CHAO_A * cos / (sin + CHAO_B * cos));
    }

    /**
     * The advance of the phase, so it is negative. The content is the vertical one above Stanford, scaled by geomagnetic
     * latitude as in the thesis. The thesis does not print its function of the elevation, so a thin shell stands in for it.
     */
    static double ionosphere(double elevation, Vector3D itrsDirection, double electronsPerM2, double hertz) {
        double slant = 1 / Math.sqrt(1 - Math.pow(SHELL * Math.cos(elevation), 2));
        return -PLASMA
                * electronsPerM2
                / (hertz * hertz)
                * slant
                * fromMagneticPole(itrsDirection)
                / fromMagneticPole(STANFORD);
    }

    /** From the nearer one: (π - 2|φ|) / 2. */
    private static double fromMagneticPole(Vector3D direction) {
        double angle = Vector3D.angle(direction, MAGNETIC_POLE);
        return Math.min(angle, Math.PI - angle);
    }
}
