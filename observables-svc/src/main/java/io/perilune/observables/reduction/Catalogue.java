package io.perilune.observables.reduction;

import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The built-in stations. */
public final class Catalogue {

    /** The laser stations, and then the sites of the thesis. */
    public static final List<Station> STATIONS = Stream.concat(
                    TextFile.resource(Catalogue.class, "stations.txt").stream()
                            .map(Line::words)
                            .map(w -> Station.of(
                                            w.get(0),
                                            OptionalInt.of(Integer.parseInt(w.get(1))),
                                            vector(w, 3),
                                            vector(w, 6))
                                    .withIlrsId(OptionalInt.of(Integer.parseInt(w.get(2))))),
                    TextFile.resource(Catalogue.class, "sites-1971.txt").stream()
                            .map(line -> site(line.words())))
            .toList();

    /** Revision 2 of the reduction adds these. They are carried back from 2003 to J2000. */
    public static final List<Station> DEEP_SPACE = TextFile.resource(Catalogue.class, "deep-space.txt").stream()
            .map(Line::words)
            .map(w -> Station.of(w.get(0), OptionalInt.empty(), vector(w, 1).subtract(3, vector(w, 4)), vector(w, 4)))
            .toList();

    private Catalogue() {}

    static Vector3D vector(List<String> words, int first) {
        return new Vector3D(words.subList(first, first + 3).stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    private static Station site(List<String> words) {
        double east = -Double.parseDouble(words.get(1));
        if (words.size() == 2) {
            return Station.ofLongitude(words.get(0), east);
        }
        double radius = 1000 * Double.parseDouble(words.get(3));
        double last = Double.parseDouble(words.get(4));
        Vector3D position = words.get(2).equals("spherical")
                ? Coordinates.spherical(east, last, radius)
                : Coordinates.cylindrical(east, radius, 1000 * last);
        return Station.of(words.get(0), OptionalInt.empty(), position, Vector3D.ZERO);
    }
}
