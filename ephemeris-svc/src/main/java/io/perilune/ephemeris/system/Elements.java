package io.perilune.ephemeris.system;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.utils.PVCoordinates;

/** An osculating ellipse. Angles are in degrees, from 0 to 360. */
public record Elements(double a, double e, double inclination, double node, double periapsis, double meanAnomaly) {

    /** By Orekit, in any consistent units. */
    public static Elements of(Vector3D position, Vector3D velocity, double gm) {
        if (!(velocity.getNormSq() < 2 * gm / position.getNorm()) || position.getNorm() == 0) {
            throw new InvalidInputException("the body is not in an elliptic orbit about that centre");
        }
        KeplerianOrbit orbit = new KeplerianOrbit(
                new PVCoordinates(position, velocity), org.orekit.frames.Frame.getRoot(), Iers.J2000, gm);
        return new Elements(
                orbit.getA(),
                orbit.getE(),
                degrees(orbit.getI()),
                degrees(orbit.getRightAscensionOfAscendingNode()),
                degrees(orbit.getPerigeeArgument()),
                degrees(orbit.getMeanAnomaly()));
    }

    public List<Double> asList() {
        return List.of(a, e, inclination, node, periapsis, meanAnomaly);
    }

    private static double degrees(double radians) {
        return Math.toDegrees(MathUtils.normalizeAngle(radians, Math.PI));
    }
}
