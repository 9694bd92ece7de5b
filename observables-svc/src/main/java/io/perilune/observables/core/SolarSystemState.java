package io.perilune.observables.core;

import io.perilune.common.InvalidInputException;
import io.perilune.common.table.Everett;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The Earth, the Moon, the Sun and the observed planets at one instant, in metres and TDB seconds, in the ICRF. */
public final class SolarSystemState {

    private final Everett interpolation;
    private final Windows.Window window;
    private final double[] positions;
    private final double[] velocities;

    SolarSystemState(Everett interpolation, Windows.Window window) {
        this.interpolation = interpolation;
        this.window = window;
        positions = interpolation.values(window.positions());
        velocities = interpolation.rates(window.positions());
    }

    /** Geocentric. */
    public Vector3D position(Target target) {
        return metres(positions, 3 + 3 * window.bodies().indexOf(target));
    }

    /** Geocentric. */
    public Vector3D velocity(Target target) {
        return metres(velocities, 3 + 3 * window.bodies().indexOf(target));
    }

    public Vector3D moon() {
        return position(Target.MOON);
    }

    public Vector3D sun() {
        return position(Target.SUN);
    }

    /** Barycentric. */
    public Vector3D earthVelocity() {
        return metres(velocities, 0);
    }

    /** Barycentric. */
    public Vector3D moonVelocity() {
        return earthVelocity().add(velocity(Target.MOON));
    }

    /**
     * How far the Earth moves from here in a flight of light. It comes from the velocities, since a
     * difference of barycentric positions would carry 0.03 mm of round-off.
     */
    public Vector3D earthDisplacement(SolarSystemState later, double seconds) {
        return earthVelocity().add(later.earthVelocity()).scalarMultiply(seconds / 2);
    }

    /** An SPK alone has none. */
    public boolean hasOrientation() {
        return window.angles().holds(interpolation.firstRow());
    }

    /** The Euler angles φ, θ and ψ of the Moon's principal axes. */
    public double[] lunarAngles() {
        if (!hasOrientation()) {
            throw new InvalidInputException(
                    "this needs the Moon's orientation, which the ephemeris files lack; add their binary PCK");
        }
        return interpolation.values(window.angles());
    }

    public double[] lunarAngleRates() {
        return interpolation.rates(window.angles());
    }

    public boolean varies(Target target) {
        return partialPlace(target) >= 0;
    }

    double[] lunarPartials() {
        return interpolation.values(window.lunarPartials());
    }

    double[] bodyPartials(boolean rates) {
        return rates ? interpolation.rates(window.bodyPartials()) : interpolation.values(window.bodyPartials());
    }

    int partialPlace(Target target) {
        return window.varied().indexOf(target);
    }

    private static Vector3D metres(double[] km, int at) {
        return new Vector3D(1000 * km[at], 1000 * km[at + 1], 1000 * km[at + 2]);
    }
}
