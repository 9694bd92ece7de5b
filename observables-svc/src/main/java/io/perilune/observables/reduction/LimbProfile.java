package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The height of the Moon's limb above a sphere. */
public record LimbProfile(HeightGrid grid) {

    /** Beyond this from the mean limb, the Moon's curve hides a peak of 9.5 km. */
    private static final double DEPTH_RAD = Math.toRadians(6);

    public LimbProfile(InputFile file) {
        this(new HeightGrid(file));
        if (!grid().isGlobal()) {
            throw file.error("it is a polar grid, and the limb needs one of the whole Moon");
        }
    }

    /** The highest ground along a line of sight that grazes the Moon. Both are unit vectors in the mean-Earth frame. */
    public double heightM(Vector3D toLimb, Vector3D lineOfSight) {
        double step = grid.cellRad() / 2;
        int steps = (int) (DEPTH_RAD / step);
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i -> (HeightGrid.DATUM_M
                                        + grid.heightM(new Vector3D(
                                                Math.cos(i * step), toLimb, Math.sin(i * step), lineOfSight)))
                                * Math.cos(i * step)
                        - HeightGrid.DATUM_M)
                .max()
                .orElseThrow();
    }
}
