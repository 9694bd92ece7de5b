package io.perilune.common.table;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Consecutive rows of a grid, each of the same number of columns, in one flat array. */
public final class Table {

    private static final int BLOCK = 8192;

    private final int firstRow;
    private final int width;
    private final double[] values;

    /** Takes the array over, without a copy. */
    public Table(int firstRow, int width, double[] values) {
        this.firstRow = firstRow;
        this.width = width;
        this.values = values;
    }

    public static Table ofZeros(int firstRow, int lastRow, int width) {
        return new Table(firstRow, width, new double[Math.multiplyExact(lastRow - firstRow + 1, width)]);
    }

    public void set(int row, int column, double value) {
        values[(row - firstRow) * width + column] = value;
    }

    /** A table of the same rows, each changed by a function of its number and its values. */
    public Table mapped(BiFunction<Integer, double[], double[]> change) {
        double[] changed = new double[values.length];
        for (int start = 0; start < values.length; start += width) {
            double[] row = change.apply(firstRow + start / width, Arrays.copyOfRange(values, start, start + width));
            System.arraycopy(row, 0, changed, start, width);
        }
        return new Table(firstRow, width, changed);
    }

    /** Big-endian: the first row, the width, the number of values, and the values. */
    public void writeTo(DataOutputStream out) throws IOException {
        out.writeInt(firstRow);
        out.writeInt(width);
        out.writeInt(values.length);
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES);
        for (int start = 0; start < values.length; start += BLOCK) {
            int count = Math.min(BLOCK, values.length - start);
            block.asDoubleBuffer().put(values, start, count);
            out.write(block.array(), 0, count * Double.BYTES);
        }
    }

    public static Table readFrom(DataInputStream in) throws IOException {
        Table table = new Table(in.readInt(), in.readInt(), new double[in.readInt()]);
        byte[] block = new byte[BLOCK * Double.BYTES];
        for (int start = 0; start < table.values.length; start += BLOCK) {
            int count = Math.min(BLOCK, table.values.length - start);
            in.readFully(block, 0, count * Double.BYTES);
            ByteBuffer.wrap(block).asDoubleBuffer().get(table.values, start, count);
        }
        return table;
    }

    public long bytes() {
        return (long) Double.BYTES * values.length;
    }

    int width() {
        return width;
    }

    void addRow(int row, double[] sum) {
        int start = (row - firstRow) * width;
        for (int column = 0; column < width; column++) {
            sum[column] += values[start + column];
        }
    }

    /** Weights the differences of rows from one among them, which keeps large values out of the sum. */
    double[] weightedSumAbout(int row, int centre, double[] weights) {
        double[] sum = new double[width];
        for (int column = 0; column < width; column++) {
            sum[column] = weightedSumAbout(row, centre, weights, column);
        }
        return sum;
    }

    /** The same for one column. */
    double weightedSumAbout(int row, int centre, double[] weights, int column) {
        int start = (row - firstRow) * width + column;
        double centred = values[start + centre * width];
        double total = 0;
        for (int i = 0; i < Everett.ROWS; i++) {
            total += weights[i] * (values[start + i * width] - centred);
        }
        return total;
    }

    double get(int row, int column) {
        return values[(row - firstRow) * width + column];
    }

    public boolean holds(int row) {
        return row >= firstRow && (row - firstRow + 1L) * width <= values.length;
    }
}
