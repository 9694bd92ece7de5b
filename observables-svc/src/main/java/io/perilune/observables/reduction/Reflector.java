package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A reflector, lander or crater: a point fixed to the Moon, in its principal axes and without any tide. */
public record Reflector(String name, OptionalInt miniCode, List<Parameter> position) {

    /** The ILRS numbers the reflectors from here, in the order of their MINI codes. */
    public static final int FIRST_ILRS_ID = 100;

    /** The kind starts the names of its parameters. */
    public static Reflector of(String kind, String name, OptionalInt miniCode, Vector3D positionM) {
        return new Reflector(
                name,
                miniCode,
                Parameter.ofVector(kind + "." + name + ".", "m", "Principal-axis position of " + name, positionM));
    }

    public int ilrsId() {
        return FIRST_ILRS_ID
                + miniCode.orElseThrow(() -> new InvalidInputException(
                        "reflector " + name + " needs a `mini_code`, from which its ILRS number follows"));
    }
}
