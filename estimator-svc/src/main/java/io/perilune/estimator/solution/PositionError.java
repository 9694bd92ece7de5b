package io.perilune.estimator.solution;

import io.perilune.common.CovarianceMatrix;
import io.perilune.common.frame.OrbitalAxes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The formal error of a position, in metres.
 *
 * @param covarianceM2 its three rows, in the axes of the position
 */
public record PositionError(double radialM, double alongM, double acrossM, List<Vector3D> covarianceM2) {

    private static final double METRES_PER_KM = 1000;

    /** Takes the derivatives of the position by each parameter of the covariance, in km. */
    public static PositionError of(OrbitalAxes orbit, List<Vector3D> partialsKm, CovarianceMatrix covariance) {
        Function<Vector3D, double[]> toward = direction -> partialsKm.stream()
                .mapToDouble(partial -> METRES_PER_KM * direction.dotProduct(partial))
                .toArray();
        List<double[]> axes = Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
                .map(toward)
                .toList();
        return new PositionError(
                covariance.sigma(toward.apply(orbit.radial())),
                covariance.sigma(toward.apply(orbit.along())),
                covariance.sigma(toward.apply(orbit.across())),
                axes.stream()
                        .map(row -> new Vector3D(axes.stream()
                                .mapToDouble(column -> covariance.between(row, column))
                                .toArray()))
                        .toList());
    }
}
