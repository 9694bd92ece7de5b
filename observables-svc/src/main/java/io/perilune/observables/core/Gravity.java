package io.perilune.observables.core;

import io.perilune.common.Parameter;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Relativity's part in a light time. The masses are DE430's: these terms are metres at most, so no
 * adjustment of a mass could change them by a measurable amount.
 */
public final class Gravity {

    public static final double LIGHT_M_S = 299_792_458;
    public static final double LIGHT_SQUARED = LIGHT_M_S * LIGHT_M_S;

    // In m³/s².
    public static final double GM_SUN = 1.32712440042e20;
    public static final double GM_EARTH = 3.986004354e14;
    public static final double GM_MOON = 4.9028001e12;

    /** The mean rate of TCB against TCG. */
    public static final double L_C = 1.48082686741e-8;

    /** It belongs to the dynamical model, and scales Shapiro's delay too. */
    public static final Parameter GAMMA = new Parameter("gravity.gamma", "1", "Post-Newtonian curvature of space", 1);

    private Gravity() {}

    /** Shapiro's delay, in metres, between two points given from the centre of a body. */
    public static double delayMetres(double gm, Vector3D from, Vector3D to) {
        double ends = from.getNorm() + to.getNorm();
        double between = from.distance(to);
        return 2 * gm / LIGHT_SQUARED * Math.log((ends + between) / (ends - between));
    }

    /**
     * An offset from a body's centre, taken from the body's frame to the barycentric one.
     *
     * @param rescaling {@link #L_C} for the Earth, whose coordinates go with TT, or its like for the Moon
     */
    public static Vector3D toBarycentric(Vector3D offset, Vector3D bodyVelocity, double sunDistance, double rescaling) {
        return new Vector3D(
                1 - GM_SUN / (sunDistance * LIGHT_SQUARED) - rescaling,
                offset,
                -bodyVelocity.dotProduct(offset) / (2 * LIGHT_SQUARED),
                bodyVelocity);
    }

    /** The derivatives of {@link #delayMetres} by the first of the two points. */
    public static Vector3D delayGradient(double gm, Vector3D from, Vector3D to) {
        double ends = from.getNorm() + to.getNorm();
        double between = from.distance(to);
        double scale = 4 * gm / LIGHT_SQUARED / (ends * ends - between * between);
        return new Vector3D(scale * ends / between, from.subtract(to), -scale * between, from.normalize());
    }
}
