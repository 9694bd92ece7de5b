package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The Moon's ground in the mean-Earth axes, as LOLA's global grids give it. */
public final class HeightGrid {

    /** Heights are above a sphere of this radius. */
    public static final double DATUM_M = 1_737_400;

    private static final int HIGHEST_HALF_METRES = 25_000;

    private final ShortBuffer halfMetres;
    private final int rows;

    /** It has n rows from the north by 2n columns from 0° east, of little-endian 16-bit half metres. */
    public HeightGrid(InputFile file) {
        int bytes = file.content().remaining();
        rows = (int) Math.round(Math.sqrt(bytes / 4.0));
        if (rows < 2 || 4L * rows * rows != bytes) {
            throw file.error("its " + bytes + " bytes are not n rows by 2n columns of 16-bit heights");
        }
        halfMetres = file.content().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        if (IntStream.range(0, bytes / 2).anyMatch(i -> Math.abs(halfMetres.get(i)) > HIGHEST_HALF_METRES)) {
            throw file.error("it has heights beyond 12.5 km, so it is not in little-endian half metres");
        }
    }

    /** The angle from one row to the next. */
    public double cellRad() {
        return Math.PI / rows;
    }

    /** Between the centres of the four nearest cells. */
    public double heightM(Vector3D direction) {
        double row = Math.clamp((0.5 - direction.getDelta() / Math.PI) * rows - 0.5, 0, rows - 1);
        double column = direction.getAlpha() / Math.PI * rows - 0.5;
        int north = Math.min((int) row, rows - 2);
        int west = (int) Math.floor(column);
        IntToDoubleFunction along = r -> (west + 1 - column) * cell(r, west) + (column - west) * cell(r, west + 1);
        return (north + 1 - row) * along.applyAsDouble(north) + (row - north) * along.applyAsDouble(north + 1);
    }

    private double cell(int row, int column) {
        return 0.5 * halfMetres.get(2 * rows * row + Math.floorMod(column, 2 * rows));
    }
}
