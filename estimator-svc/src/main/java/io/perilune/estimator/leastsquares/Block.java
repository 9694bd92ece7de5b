package io.perilune.estimator.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Many equations reduced to a triangle over the few unknowns that they depend on. Its rows are equations
 * of unit sigma, which give the same solution and the same sum of squares.
 *
 * @param count how many observations it stands for
 */
public record Block(List<Integer> columns, List<Row> rows, int count) {

    public static Block of(List<Row> equations, int count) {
        int[] columns =
                equations.stream().flatMapToInt(Row::columns).collect(BitSet::new, BitSet::set, BitSet::or).stream()
                        .toArray();
        SquareRootInformation triangle = new SquareRootInformation(columns.length);
        double[] scratch = new double[columns.length + 1];
        int[] places = new int[columns.length == 0 ? 0 : columns[columns.length - 1] + 1];
        IntStream.range(0, columns.length).forEach(k -> places[columns[k]] = k);
        equations.forEach(row -> row.addTo(triangle, column -> places[column], 1, scratch));
        return ofTriangle(columns, i -> Arrays.copyOfRange(triangle.row(i), i, columns.length + 1), count);
    }

    /** From each row of the triangle, from its diagonal to its right side. */
    public static Block ofTriangle(int[] columns, IntFunction<double[]> row, int count) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i <= columns.length; i++) {
            double[] values = row.apply(i);
            rows.add(new Row(
                    Arrays.copyOfRange(columns, i, columns.length),
                    Arrays.copyOf(values, values.length - 1),
                    values[values.length - 1],
                    1));
        }
        return new Block(Arrays.stream(columns).boxed().toList(), rows, count);
    }

    /** As {@link Row#moved}. */
    public Block moved(IntToDoubleFunction shift, IntUnaryOperator renumber, double sigmaScale) {
        return of(
                rows.stream().map(row -> row.moved(shift, renumber, sigmaScale)).toList(), count);
    }

    /** Of residual over sigma, once each unknown has moved by its step. */
    public double sumOfSquares(IntToDoubleFunction step) {
        return rows.stream()
                .mapToDouble(row -> Math.pow(row.remainder(step), 2))
                .sum();
    }

    /** How many of the solution's parameters it pays for: the trace of its part of the hat matrix, at weight 1. */
    double leverage(Adjustment adjustment) {
        return rows.stream()
                .mapToDouble(row -> adjustment.variance(row.dense(adjustment.size())))
                .sum();
    }

    /** For each of its columns, the root sum of squares of partial derivative over sigma. */
    public double[] sensitivities() {
        double[] squares = new double[columns.size()];
        for (int i = 0; i < squares.length; i++) {
            double[] partials = rows.get(i).partials().toArray();
            for (int k = 0; k < partials.length; k++) {
                squares[i + k] += partials[k] * partials[k];
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    public void addTo(SquareRootInformation whole, double weight) {
        double[] scratch = new double[whole.size() + 1];
        rows.forEach(row -> row.addTo(whole, column -> column, weight, scratch));
    }
}
