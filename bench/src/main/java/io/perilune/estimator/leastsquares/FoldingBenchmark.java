package io.perilune.estimator.leastsquares;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Least squares on dense random rows, on one thread. */
@NullMarked
@State(Scope.Benchmark)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class FoldingBenchmark {

    private static final int ROWS = 100_000;
    private static final int UNKNOWNS = 400;

    private final Random random = new Random(1);

    /** Each ends with its right side. */
    private final double[][] rows = Stream.generate(
                    () -> random.doubles(UNKNOWNS + 1, -1, 1).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);

    private final Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(
            Stream.of(rows).map(row -> Arrays.copyOf(row, UNKNOWNS)).toArray(double[][]::new), false);
    private final ArrayRealVector side = new ArrayRealVector(
            Stream.of(rows).mapToDouble(row -> row[UNKNOWNS]).toArray());

    @Benchmark
    public double[] ours() {
        SquareRootInformation triangle = new SquareRootInformation(UNKNOWNS);
        for (double[] row : rows) {
            triangle.add(row, 1);
        }
        return triangle.solve();
    }

    @Benchmark
    public double[] hipparchus() {
        return new QRDecomposition(matrix).getSolver().solve(side).toArray();
    }

    /** Between the two solutions, relative to their size. */
    public double difference() {
        ArrayRealVector peer = new ArrayRealVector(hipparchus());
        return peer.getDistance(new ArrayRealVector(ours())) / peer.getNorm();
    }
}
