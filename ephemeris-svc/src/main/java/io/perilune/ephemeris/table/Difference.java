package io.perilune.ephemeris.table;

import io.perilune.common.frame.Iers;
import io.perilune.common.frame.OrbitalAxes;
import io.perilune.common.time.Epoch;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How far a body is from where a reference ephemeris has it, in metres along the directions of the reference's orbit. */
public record Difference(double radialM, double alongM, double acrossM) {

    private static final double MAS_PER_RADIAN = 1000 / Iers.RADIANS_PER_ARCSECOND;

    public static Difference of(Ephemeris own, Ephemeris reference, Pair pair, Epoch time) {
        StateVector state = reference.state(pair.body(), pair.center(), reference.requireInside(time));
        Vector3D metres = own.state(pair.body(), pair.center(), own.requireInside(time))
                .position()
                .subtract(state.position())
                .scalarMultiply(1000);
        OrbitalAxes axes = OrbitalAxes.of(state.position(), state.velocity());
        return new Difference(
                metres.dotProduct(axes.radial()), metres.dotProduct(axes.along()), metres.dotProduct(axes.across()));
    }

    /** The turn of the Moon about the reference's principal axes x, y and z, in milliarcseconds. */
    public static double[] turnMas(Ephemeris own, Ephemeris reference, Epoch time) {
        Rotation turn = Axes.principal(own, time)
                .fromIcrf()
                .applyTo(Axes.principal(reference, time).fromIcrf().revert());
        return Arrays.stream(turn.getAxis(RotationConvention.FRAME_TRANSFORM).toArray())
                .map(part -> MAS_PER_RADIAN * turn.getAngle() * part)
                .toArray();
    }
}
