package io.perilune.common.text;

import io.perilune.common.InvalidInputException;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A place as people type it: {@code LAT,LON} or {@code LAT,LON,HEIGHT}, in degrees north and east, and metres. */
public record Location(double latitudeDeg, double longitudeDeg, OptionalDouble heightM) {

    private static final double HIGHEST_M = 20_000;
    private static final double LUNAR_DATUM_KM = 1737.4;

    /** A refusal starts with what it is, as in "the lunar site". */
    public static Location parse(String text, String what) {
        String[] parts = text.split(",", -1);
        if (parts.length < 2 || parts.length > 3) {
            throw new InvalidInputException(what + " is LAT,LON or LAT,LON,HEIGHT, not " + Names.quoted(text));
        }
        Line line = new Line(what, 1, text);
        try {
            return new Location(
                    line.within(
                            Angles.degrees(signed(parts[0], "NS"), false, line, "its latitude"),
                            -90,
                            90,
                            "its latitude"),
                    line.within(
                            Angles.degrees(signed(parts[1], "EW"), false, line, "its longitude"),
                            -360,
                            360,
                            "its longitude"),
                    parts.length == 2
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(line.within(
                                    line.decimal(parts[2].strip(), "its height"),
                                    -HIGHEST_M,
                                    HIGHEST_M,
                                    "its height (m)")));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.reason().replace(line.place(), what));
        }
    }

    /** As a place on the Moon, in the axes of maps, with its height above 1737.4 km. */
    public Vector3D onMoonKm() {
        return new Vector3D(Math.toRadians(longitudeDeg), Math.toRadians(latitudeDeg))
                .scalarMultiply(LUNAR_DATUM_KM + heightM.orElse(0) / 1000);
    }

    /** An angle may end in the capital of its hemisphere, of which the second stands for a minus sign. */
    private static String signed(String angle, String hemispheres) {
        return angle.strip()
                .replaceFirst("^(\\d.*?) ?" + hemispheres.charAt(0) + "$", "$1")
                .replaceFirst("^(\\d.*?) ?" + hemispheres.charAt(1) + "$", "-$1");
    }
}
