package io.perilune.ephemeris.table;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.time.Epoch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Axes at one instant.
 *
 * @param spin their angular velocity in the ICRF, rad/s
 */
public record Axes(Rotation fromIcrf, Vector3D spin) {

    public static Axes principal(Ephemeris ephemeris, Epoch time) {
        double[] angles = ephemeris.lunarAngles(time);
        double[] rates = ephemeris.lunarAngleRates(time);
        Rotation turn =
                new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
        return new Axes(
                turn,
                new Vector3D(
                        rates[0],
                        Vector3D.PLUS_K,
                        rates[1],
                        new Vector3D(angles[0], 0),
                        rates[2],
                        turn.applyInverseTo(Vector3D.PLUS_K)));
    }

    public static Axes meanEarth(Ephemeris ephemeris, Epoch time) {
        Axes principal = principal(ephemeris, time);
        MeanEarth turn = ephemeris
                .meanEarth()
                .orElseThrow(() -> new InvalidInputException(
                        "frame",
                        "the mean-Earth axes are known for PERILUNE1, DE421, DE430 and DE440, not for this ephemeris"));
        return new Axes(turn.fromPrincipalAxes().applyTo(principal.fromIcrf), principal.spin);
    }

    /** As seen from these axes. */
    public StateVector of(StateVector icrf) {
        return new StateVector(
                fromIcrf.applyTo(icrf.position()),
                fromIcrf.applyTo(icrf.velocity().subtract(spin.crossProduct(icrf.position()))));
    }

    public boolean turn() {
        return spin.getNorm() > 0;
    }

    /** The vectors that an array holds one after another, in these axes. */
    public List<Vector3D> of(double[] icrf) {
        return IntStream.range(0, icrf.length / 3)
                .mapToObj(i -> fromIcrf.applyTo(new Vector3D(icrf[3 * i], icrf[3 * i + 1], icrf[3 * i + 2])))
                .toList();
    }

    /** Row by row. */
    public List<Double> matrix() {
        return Arrays.stream(fromIcrf.getMatrix())
                .flatMapToDouble(Arrays::stream)
                .boxed()
                .toList();
    }

    /** As SPICE makes it from the matrix. Hipparchus's has the other sign in its vector part. */
    public List<Double> quaternion() {
        double sign = fromIcrf.getQ0() < 0 ? -1 : 1;
        return List.of(
                sign * fromIcrf.getQ0(), -sign * fromIcrf.getQ1(), -sign * fromIcrf.getQ2(), -sign * fromIcrf.getQ3());
    }
}
