package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The height of the Moon's limb above a sphere, from a grid of heights in the mean-Earth frame. */
public final class LimbProfile {

    private static final double DATUM_M = 1_737_400;

    /** Beyond this from the mean limb, the Moon's curve hides a peak of 9.5 km. */
    private static final double DEPTH_RAD = Math.toRadians(6);

    private static final int HIGHEST_HALF_METRES = 25_000;

    private final ShortBuffer halfMetres;
    private final int rows;

    /** It has n rows from the north by 2n columns from 0° east, of little-endian 16-bit half metres. */
    public LimbProfile(InputFile file) {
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

    /** The highest ground along a line of sight that grazes the Moon. Both are unit vectors in the mean-Earth frame. */
    public double heightM(Vector3D toLimb, Vector3D lineOfSight) {
        double step = Math.PI / rows / 2;
        int steps = (int) (DEPTH_RAD / step);
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i ->
                        (DATUM_M + ground(new Vector3D(Math.cos(i * step), toLimb, Math.sin(i * step), lineOfSight)))
                                        * Math.cos(i * step)
                                - DATUM_M)
                .max()
                .orElseThrow();
    }

    /** Between the centres of the four nearest cells. */
    private double ground(Vector3D direction) {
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
