package io.perilune.observables.sky;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/**
 * A body as a site sees it, in radians.
 *
 * @param direction a unit vector, in axes that point north, west and up
 * @param distanceM that its light has come
 */
public record Disc(Vector3D direction, double distanceM, double radius) {

    /** From the north through the east. */
    public double azimuth() {
        return MathUtils.normalizeAngle(-direction.getAlpha(), Math.PI);
    }

    public double elevation() {
        return direction.getDelta();
    }

    /** The part of it that is above a level line at this elevation. */
    public double fractionAbove(double skyline) {
        if (Math.abs(elevation() - skyline) >= radius) {
            return elevation() > skyline ? 1 : 0;
        }
        return segment((skyline - elevation()) / radius) / Math.PI;
    }

    /** The part of it that a larger disc hides. Both are taken as flat. */
    public double fractionBehind(Disc larger) {
        double apart = Vector3D.angle(direction, larger.direction);
        if (Math.abs(apart - larger.radius) >= radius) {
            return apart < larger.radius ? 1 : 0;
        }
        double toChord = (apart * apart + radius * radius - larger.radius * larger.radius) / (2 * apart);
        return (segment(toChord / radius)
                        + Math.pow(larger.radius / radius, 2) * segment((apart - toChord) / larger.radius))
                / Math.PI;
    }

    /** The area of a unit circle beyond a chord at this distance from its centre. */
    private static double segment(double distance) {
        double x = Math.clamp(distance, -1, 1);
        return Math.acos(x) - x * Math.sqrt(1 - x * x);
    }
}
