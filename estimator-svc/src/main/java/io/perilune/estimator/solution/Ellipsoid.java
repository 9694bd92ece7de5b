package io.perilune.estimator.solution;

import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Covariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The formal error of a place, at one standard deviation.
 *
 * @param axesM its three semi-axes, the longest first
 */
public record Ellipsoid(String place, List<Vector3D> axesM) {

    /** One for each place whose three coordinates are estimated. */
    static List<Ellipsoid> all(List<Unknown> unknowns, Covariance covariance) {
        List<String> names = unknowns.stream().map(Unknown::name).toList();
        List<Ellipsoid> ellipsoids = new ArrayList<>();
        for (Unknown unknown : unknowns) {
            String place = unknown.name().replaceFirst("\\.x$", "");
            int[] xyz = Stream.of(".x", ".y", ".z")
                    .mapToInt(axis -> names.indexOf(place + axis))
                    .toArray();
            if (unknown.unit().equals("m") && Arrays.stream(xyz).allMatch(j -> j >= 0)) {
                ellipsoids.add(of(place, xyz, covariance));
            }
        }
        return ellipsoids;
    }

    private static Ellipsoid of(String place, int[] xyz, Covariance covariance) {
        double[][] block = Arrays.stream(xyz)
                .mapToObj(i -> Arrays.stream(xyz)
                        .mapToDouble(j -> covariance.covariance(i, j))
                        .toArray())
                .toArray(double[][]::new);
        SingularValueDecomposition axes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(block));
        return new Ellipsoid(
                place,
                IntStream.range(0, 3)
                        .mapToObj(k -> new Vector3D(axes.getV().getColumn(k))
                                .scalarMultiply(Math.sqrt(axes.getSingularValues()[k])))
                        .toList());
    }
}
