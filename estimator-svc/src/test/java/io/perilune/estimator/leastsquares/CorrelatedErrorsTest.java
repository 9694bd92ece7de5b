package io.perilune.estimator.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CorrelatedErrorsTest {

    /** Against the textbook's generalized least squares, with the whole covariance inverted. */
    @Test
    void sharedErrorsGiveTheGeneralizedSolution() {
        CorrelatedErrors sessions = new CorrelatedErrors() {
            @Override
            public int sessionOf(int row) {
                return row % 7;
            }

            @Override
            public double sharedSigma(int row) {
                return 0.8;
            }
        };
        Random random = new Random(3);
        List<Row> rows = Stream.generate(() -> {
                    double[] partials = {1, random.nextGaussian(), random.nextInt(2)};
                    return Row.of(3, j -> partials[j], random.nextGaussian(), 1 + random.nextDouble());
                })
                .limit(40)
                .toList();
        RealMatrix covariance = MatrixUtils.createRealMatrix(40, 40);
        for (int i = 0; i < 40 * 40; i++) {
            int a = i / 40;
            int b = i % 40;
            covariance.setEntry(a, b, a == b ? Math.pow(rows.get(a).sigma(), 2) : a % 7 == b % 7 ? 0.64 : 0);
        }
        RealMatrix design = MatrixUtils.createRealMatrix(
                rows.stream().map(row -> row.dense(3)).toArray(double[][]::new));
        RealMatrix weighted = design.transposeMultiply(MatrixUtils.inverse(covariance));
        double[] expected = MatrixUtils.inverse(weighted.multiply(design))
                .operate(weighted.operate(
                        rows.stream().mapToDouble(Row::residual).toArray()));

        SquareRootInformation triangle = new SquareRootInformation(3);
        Block.of(sessions.independent(IntStream.range(0, 40).boxed().toList(), rows::get, 1), 40)
                .addTo(triangle, 1);
        assertThat(triangle.solve()).containsExactly(expected, within(1e-12));
    }
}
