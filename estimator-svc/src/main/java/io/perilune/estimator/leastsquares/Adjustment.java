package io.perilune.estimator.leastsquares;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** The solution of a triangle of equations, with its covariance. */
public final class Adjustment {

    /**
     * With columns scaled to unit length, a combination of unknowns counts as undetermined when its
     * singular value is under this fraction of the largest: round-off would leave it under four digits.
     */
    private static final double LEAST_SINGULAR_VALUE = 1e-12;

    /** The share of an undetermined combination above which an unknown is named. */
    private static final double NAMED_SHARE = 1e-3;

    private final double[] steps;
    private final double[] sigmas;

    /** R⁻¹, by rows. */
    private final double[][] inverse;

    /** Refuses equations that do not determine every unknown, and names those that they do not. */
    public Adjustment(Triangle equations, List<String> names) {
        int n = equations.size();
        requireFullRank(equations, names);
        steps = new double[n];
        inverse = new double[n][n];
        for (int i = n - 1; i >= 0; i--) {
            double[] row = equations.row(i);
            steps[i] = row[n] / row[i];
            inverse[i][i] = 1 / row[i];
            for (int k = i + 1; k < n; k++) {
                double ratio = row[k] / row[i];
                steps[i] -= ratio * steps[k];
                for (int j = k; j < n; j++) {
                    inverse[i][j] -= ratio * inverse[k][j];
                }
            }
        }
        sigmas = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(covariance(i, i)))
                .toArray();
    }

    public double step(int i) {
        return steps[i];
    }

    public double sigma(int i) {
        return sigmas[i];
    }

    public double covariance(int i, int j) {
        double sum = 0;
        for (int k = Math.max(i, j); k < steps.length; k++) {
            sum += inverse[i][k] * inverse[j][k];
        }
        return sum;
    }

    public double correlation(int i, int j) {
        return i == j ? 1 : Math.clamp(covariance(i, j) / sigmas[i] / sigmas[j], -1, 1);
    }

    /** What is left of an equation's right side after the steps. */
    public double remainder(double[] equation) {
        double remainder = equation[steps.length];
        for (int j = 0; j < steps.length; j++) {
            remainder -= equation[j] * steps[j];
        }
        return remainder;
    }

    private static void requireFullRank(Triangle equations, List<String> names) {
        int n = equations.size();
        double[][] scaled = new double[n][n];
        for (int j = 0; j < n; j++) {
            double length = 0;
            for (int i = 0; i <= j; i++) {
                length = Math.hypot(length, equations.row(i)[j]);
            }
            if (!Double.isFinite(length)) {
                throw new InvalidInputException(
                        "the equations for " + names.get(j) + " overflow; a sigma is too small");
            }
            for (int i = 0; i <= j && length > 0; i++) {
                scaled[i][j] = equations.row(i)[j] / length;
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled));
        double[] singular = svd.getSingularValues();
        int rank = (int) Arrays.stream(singular)
                .filter(value -> value > LEAST_SINGULAR_VALUE * singular[0])
                .count();
        if (rank < n) {
            List<String> undetermined = IntStream.range(0, n)
                    .filter(j -> svd.getV()
                                    .getRowVector(j)
                                    .getSubVector(rank, n - rank)
                                    .getNorm()
                            > NAMED_SHARE)
                    .mapToObj(names::get)
                    .toList();
            throw new InvalidInputException("the equations have rank " + rank + " for " + n
                    + " parameters, and do not determine " + Names.list(undetermined)
                    + "; add observations, give priors, or estimate fewer parameters");
        }
    }
}
