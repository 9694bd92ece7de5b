package io.perilune.common;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A number of the reduction or of the time model, with its built-in value. Each is declared beside the code that uses it. */
public record Parameter(String name, String unit, String description, double value) {

    /** The parameters prefix + x, y and z. */
    public static List<Parameter> ofVector(String prefix, String unit, String description, Vector3D value) {
        return List.of(
                new Parameter(prefix + "x", unit, description, value.getX()),
                new Parameter(prefix + "y", unit, description, value.getY()),
                new Parameter(prefix + "z", unit, description, value.getZ()));
    }
}
