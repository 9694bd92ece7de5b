package io.perilune.timescale.rotation;

import io.perilune.common.Parameter;
import io.perilune.common.frame.B1950;
import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A steady turning of the observers' frame against the inertial one (Slade 1971, II.B.2), about the axes of B1950.0. */
public final class FrameRotation {

    public static final List<Parameter> PARAMETERS = IntStream.rangeClosed(1, 3)
            .mapToObj(i -> new Parameter(
                    "frame.omega" + i,
                    "arcsec/cy",
                    "Rotation of the observers' frame about an axis of B1950.0, from 1950",
                    0))
            .toList();

    private static final List<Vector3D> AXES = Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
            .map(B1950.TO_ICRF::applyTo)
            .toList();

    private FrameRotation() {}

    /** How far the frame has turned per unit of a parameter, as a vector in the ICRF, in radians. */
    public static Vector3D perUnit(int axis, Epoch tt) {
        return AXES.get(axis)
                .scalarMultiply(Iers.RADIANS_PER_ARCSECOND
                        * (tt.daysSinceJ2000() - B1950.EPOCH_DAYS)
                        / B1950.TROPICAL_CENTURY_DAYS);
    }

    /** Turns inertial components into those of the turned frame. */
    public static Rotation at(Epoch tt, Map<String, Double> values) {
        Vector3D turn = Vector3D.ZERO;
        for (int axis = 0; axis < AXES.size(); axis++) {
            turn = turn.add(values.getOrDefault(PARAMETERS.get(axis).name(), 0.0), perUnit(axis, tt));
        }
        return turn.getNorm() == 0
                ? Rotation.IDENTITY
                : new Rotation(turn, turn.getNorm(), RotationConvention.FRAME_TRANSFORM);
    }
}
