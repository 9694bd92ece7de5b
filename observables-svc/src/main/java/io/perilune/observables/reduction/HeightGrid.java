package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The Moon's ground in the mean-Earth axes, as LOLA's grids give it: rows of little-endian 16-bit half metres. */
public final class HeightGrid {

    /** Heights are above a sphere of this radius. */
    public static final double DATUM_M = 1_737_400;

    private static final int HIGHEST_HALF_METRES = 25_000;

    /** A polar grid says its pole and its metres to a cell only in its name, as in ldem_80s_80m.img. */
    private static final Pattern POLAR_NAME = Pattern.compile("(?i).*_\\d+([ns])_([1-9]\\d{0,4})m\\.img");

    private final ShortBuffer halfMetres;
    private final int rows;
    private final int columns;

    /** 1 for the north, −1 for the south, and 0 for the whole Moon. */
    private final int pole;

    private final double cellRad;

    /**
     * A global grid has n rows from the north by 2n columns from 0° east. A polar one is square and stereographic, with 90° east to the
     * right, and 0° at the top in the south and at the bottom in the north.
     */
    public HeightGrid(InputFile file) {
        int bytes = file.content().remaining();
        Matcher polar = POLAR_NAME.matcher(file.name());
        pole = !polar.matches() ? 0 : polar.group(1).equalsIgnoreCase("n") ? 1 : -1;
        rows = (int) Math.round(Math.sqrt(bytes / (pole == 0 ? 4.0 : 2.0)));
        columns = pole == 0 ? 2 * rows : rows;
        if (rows < 2 || 2L * rows * columns != bytes) {
            throw file.error("its " + bytes + " bytes are not n rows by " + (pole == 0 ? "2n" : "n")
                    + " columns of 16-bit heights"
                    + (pole == 0 ? "; a polar grid must keep its name, such as ldem_80s_80m.img" : ""));
        }
        cellRad = pole == 0 ? Math.PI / rows : Integer.parseInt(polar.group(2)) / DATUM_M;
        halfMetres = file.content().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        if (IntStream.range(0, bytes / 2).anyMatch(i -> Math.abs(halfMetres.get(i)) > HIGHEST_HALF_METRES)) {
            throw file.error("it has heights beyond 12.5 km, so it is not in little-endian half metres");
        }
    }

    public boolean isGlobal() {
        return pole == 0;
    }

    /** The angle from one row to the next. */
    public double cellRad() {
        return cellRad;
    }

    /** Between the centres of the four nearest cells. It is NaN beyond a polar grid. */
    public double heightM(Vector3D direction) {
        if (isGlobal()) {
            return between(
                    Math.clamp((0.5 - direction.getDelta() / Math.PI) * rows - 0.5, 0, rows - 1),
                    direction.getAlpha() / Math.PI * rows - 0.5);
        }
        double middle = (rows - 1) / 2.0;
        double cells = 2 / (direction.getNorm() + pole * direction.getZ()) / cellRad;
        double down = pole * cells * direction.getX();
        double right = cells * direction.getY();
        return Math.abs(down) <= middle && Math.abs(right) <= middle && pole * direction.getZ() > 0
                ? between(middle + down, middle + right)
                : Double.NaN;
    }

    private double between(double row, double column) {
        int top = Math.min((int) row, rows - 2);
        int left = (int) Math.floor(column);
        IntToDoubleFunction along = r -> (left + 1 - column) * cell(r, left) + (column - left) * cell(r, left + 1);
        return (top + 1 - row) * along.applyAsDouble(top) + (row - top) * along.applyAsDouble(top + 1);
    }

    private double cell(int row, int column) {
        return 0.5 * halfMetres.get(columns * row + Math.floorMod(column, columns));
    }
}
