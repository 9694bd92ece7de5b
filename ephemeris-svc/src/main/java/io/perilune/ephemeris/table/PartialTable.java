package io.perilune.ephemeris.table;

import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.system.Parameter;
import java.util.List;

/**
 * The derivatives of the first few {@link Body#INTEGRATED} vectors, in km, by some parameters. The Moon's have
 * every row of the grid. The others change slowly and would take far more memory, so they have one every two days.
 */
public final class PartialTable {

    /** What interpolation of the sparser rows reads beyond an instant. */
    public static final int MARGIN_DAYS = 12;

    private static final int SPARSE_SECONDS = 2 * Epoch.SECONDS_PER_DAY;

    private final List<String> names;
    private final Grid grid;
    private final int stride;
    private final int lunarWidth;
    private final int otherWidth;
    private final Table lunar;
    private final Table others;

    /** The Moon's angles are held only if they are integrated. */
    public PartialTable(List<Parameter> parameters, boolean angles, Grid grid, int firstRow, int lastRow) {
        names = parameters.stream().map(Parameter::name).toList();
        this.grid = grid;
        stride = SPARSE_SECONDS / grid.stepSeconds();
        lunarWidth = angles ? 6 : 3;
        otherWidth = 3 * (Parameter.Reach.widest(parameters).bodies().size() - 1);
        lunar = Table.ofZeros(firstRow, lastRow, lunarWidth * names.size());
        others = Table.ofZeros(
                Math.floorDiv(firstRow, stride), Math.floorDiv(lastRow, stride), otherWidth * names.size());
    }

    public List<String> names() {
        return names;
    }

    public void setCoordinate(int row, int column, int coordinate, double value) {
        if (coordinate < 3) {
            lunar.set(row, lunarWidth * column + coordinate, value);
        } else if (row % stride == 0) {
            others.set(row / stride, otherWidth * column + coordinate - 3, value);
        }
    }

    public void setAngle(int row, int column, int angle, double value) {
        if (3 + angle < lunarWidth) {
            lunar.set(row, lunarWidth * column + 3 + angle, value);
        }
    }

    long bytes() {
        return lunar.bytes() + others.bytes();
    }

    /** Writes six numbers for each parameter: the geocentric Moon's derivatives, and those of its angles. */
    void writeLunar(Epoch time, double[] destination, int firstColumn) {
        double[] values = grid.interpolationAt(time).values(lunar);
        for (int column = 0; column < names.size(); column++) {
            System.arraycopy(values, lunarWidth * column, destination, 6 * (firstColumn + column), lunarWidth);
        }
    }

    /** Adds three numbers for each parameter to each sum: the derivatives of that sum's multiples of the integrated vectors. */
    void addSums(Epoch time, List<double[]> weights, List<double[]> sums, int firstColumn) {
        double[] moon = grid.interpolationAt(time).values(lunar);
        double[] rest = otherWidth == 0
                ? new double[0]
                : new Grid(grid.origin(), SPARSE_SECONDS).interpolationAt(time).values(others);
        for (int k = 0; k < sums.size(); k++) {
            for (int column = 0; column < names.size(); column++) {
                for (int i = 0; i < 3 + otherWidth; i++) {
                    double value = i < 3 ? moon[lunarWidth * column + i] : rest[otherWidth * column + i - 3];
                    sums.get(k)[3 * (firstColumn + column) + i % 3] += weights.get(k)[i / 3] * value;
                }
            }
        }
    }
}
