package io.perilune.estimator.solution;

import io.perilune.common.message.Messages;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Covariance;
import io.perilune.proto.estimator.v1.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** The error ellipsoids of the places whose three coordinates are estimated. */
public final class Ellipsoids {

    private Ellipsoids() {}

    public static List<Ellipsoid> of(List<Unknown> unknowns, Covariance covariance) {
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
        double[][] block = new double[3][];
        Arrays.setAll(block, i -> Messages.doubles(3, j -> covariance.covariance(xyz[i], xyz[j])));
        SingularValueDecomposition axes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(block));
        Ellipsoid.Builder ellipsoid = Ellipsoid.newBuilder().setName(place);
        for (int k = 0; k < 3; k++) {
            ellipsoid.addAxesM(Messages.of(
                    new Vector3D(axes.getV().getColumn(k)).scalarMultiply(Math.sqrt(axes.getSingularValues()[k]))));
        }
        return ellipsoid.build();
    }
}
