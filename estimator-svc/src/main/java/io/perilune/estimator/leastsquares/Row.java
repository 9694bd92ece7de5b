package io.perilune.estimator.leastsquares;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The equation of one observation. It holds only the derivatives that are not zero. */
public final class Row {

    private final int[] columns;
    private final double[] partials;
    private final double residual;
    private final double sigma;

    /** Takes the arrays over. The columns rise, and the residual is observed minus computed. */
    public Row(int[] columns, double[] partials, double residual, double sigma) {
        this.columns = columns;
        this.partials = partials;
        this.residual = residual;
        this.sigma = sigma;
    }

    /** From the derivative for each of so many columns. */
    public static Row of(int width, IntToDoubleFunction partial, double residual, double sigma) {
        int[] columns = new int[width];
        double[] partials = new double[width];
        int count = 0;
        for (int j = 0; j < width; j++) {
            columns[count] = j;
            partials[count] = partial.applyAsDouble(j);
            count += partials[count] == 0 ? 0 : 1;
        }
        return new Row(Arrays.copyOf(columns, count), Arrays.copyOf(partials, count), residual, sigma);
    }

    /** The reverse of {@link #bytes}. */
    public static Row of(ByteBuffer bytes) {
        int count = (bytes.remaining() - 2 * Double.BYTES) / (Double.BYTES + Integer.BYTES);
        Row row = new Row(
                new int[count],
                new double[count],
                bytes.order(ByteOrder.nativeOrder()).getDouble(),
                bytes.getDouble());
        bytes.asDoubleBuffer().get(row.partials);
        bytes.position(bytes.position() + count * Double.BYTES).asIntBuffer().get(row.columns);
        return row;
    }

    /** For this process only. */
    public byte[] bytes() {
        ByteBuffer bytes = ByteBuffer.allocate((2 + columns.length) * Double.BYTES + columns.length * Integer.BYTES)
                .order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(residual).put(sigma).put(partials);
        bytes.position((2 + columns.length) * Double.BYTES).asIntBuffer().put(columns);
        return bytes.array();
    }

    public IntStream columns() {
        return Arrays.stream(columns);
    }

    public DoubleStream partials() {
        return Arrays.stream(partials);
    }

    public double residual() {
        return residual;
    }

    public double sigma() {
        return sigma;
    }

    /** The residual that the linear model predicts once each unknown has moved by its step. */
    public double remainder(IntToDoubleFunction step) {
        double remainder = residual;
        for (int k = 0; k < columns.length; k++) {
            remainder -= partials[k] * step.applyAsDouble(columns[k]);
        }
        return remainder;
    }

    /** The sum of the squares of what each unknown's step would do to it alone, over its sigma. */
    public double squaredEffects(IntToDoubleFunction step) {
        return IntStream.range(0, columns.length)
                .mapToDouble(k -> Math.pow(partials[k] * step.applyAsDouble(columns[k]) / sigma, 2))
                .sum();
    }

    /**
     * The same equation about another point, with other columns.
     *
     * @param shift how far that point is, for each present column
     * @param renumber each present column's new number, or -1 for one that is held there
     */
    public Row moved(IntToDoubleFunction shift, IntUnaryOperator renumber, double sigmaScale) {
        int[] kept = IntStream.range(0, columns.length)
                .filter(k -> renumber.applyAsInt(columns[k]) >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(k -> renumber.applyAsInt(columns[k])))
                .mapToInt(k -> k)
                .toArray();
        return new Row(
                Arrays.stream(kept).map(k -> renumber.applyAsInt(columns[k])).toArray(),
                Arrays.stream(kept).mapToDouble(k -> partials[k]).toArray(),
                remainder(shift),
                sigma * sigmaScale);
    }

    /** Adds it to a triangle in which each of its columns has the given place. The scratch array is as long as a row of that. */
    void addTo(SquareRootInformation triangle, IntUnaryOperator place, double weight, double[] scratch) {
        Arrays.fill(scratch, 0);
        for (int k = 0; k < columns.length; k++) {
            scratch[place.applyAsInt(columns[k])] = partials[k];
        }
        scratch[triangle.size()] = residual;
        triangle.add(scratch, weight / sigma);
    }

    /** The derivative for each of so many columns. */
    public double[] dense(int width) {
        double[] all = new double[width];
        for (int k = 0; k < columns.length; k++) {
            all[columns[k]] = partials[k];
        }
        return all;
    }

    public Row withResidual(double other) {
        return new Row(columns, partials, other, sigma);
    }

    public Row withSigma(double other) {
        return new Row(columns, partials, residual, other);
    }

    /** This equation plus a multiple of another, with this one's sigma. */
    Row plus(double multiple, Row other) {
        int width = 1 + IntStream.concat(columns(), other.columns()).max().orElse(0);
        double[] own = dense(width);
        double[] added = other.dense(width);
        return of(width, j -> own[j] + multiple * added[j], residual + multiple * other.residual, sigma);
    }
}
