package io.perilune.observables.core;

import io.perilune.common.table.Everett;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The Earth, the Moon and the Sun at one instant, in metres and TDB seconds, in the ICRF. */
public final class Sky {

    private static final int MOON = 0;
    private static final int EARTH = 3;
    private static final int SUN = 6;

    private final Everett interpolation;
    private final Windows.Window window;
    private final double[] positions;
    private final double[] velocities;

    Sky(Everett interpolation, Windows.Window window) {
        this.interpolation = interpolation;
        this.window = window;
        positions = interpolation.values(window.positions());
        velocities = interpolation.rates(window.positions());
    }

    /** Geocentric. */
    public Vector3D moon() {
        return metres(positions, MOON);
    }

    /** Geocentric. */
    public Vector3D sun() {
        return metres(positions, SUN);
    }

    /** Barycentric. */
    public Vector3D earthVelocity() {
        return metres(velocities, EARTH);
    }

    /** Barycentric. */
    public Vector3D moonVelocity() {
        return earthVelocity().add(metres(velocities, MOON));
    }

    /**
     * How far the Earth moves from here in a flight of seconds. It comes from the velocities, since a
     * difference of barycentric positions would carry 0.03 mm of round-off.
     */
    public Vector3D earthDisplacement(Sky later, double seconds) {
        return earthVelocity().add(later.earthVelocity()).scalarMultiply(seconds / 2);
    }

    /** The Euler angles φ, θ and ψ of the Moon's principal axes. */
    public double[] lunarAngles() {
        return interpolation.values(window.angles());
    }

    double[] partials() {
        return interpolation.values(window.partials());
    }

    private static Vector3D metres(double[] km, int at) {
        return new Vector3D(1000 * km[at], 1000 * km[at + 1], 1000 * km[at + 2]);
    }
}
