package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The built-in stations and reflectors. */
public final class Catalogue {

    public static final List<Station> STATIONS = TextFile.resource(Catalogue.class, "stations.txt").stream()
            .map(Line::words)
            .map(w -> Station.of(w.get(0), OptionalInt.of(Integer.parseInt(w.get(1))), vector(w, 2), vector(w, 5)))
            .toList();

    private static final Map<String, List<Reflector>> REFLECTORS =
            TextFile.resource(Catalogue.class, "reflectors.txt").stream()
                    .map(Line::words)
                    .collect(Collectors.groupingBy(
                            List::getFirst,
                            TreeMap::new,
                            Collectors.mapping(
                                    w -> Reflector.of(
                                            w.get(1), OptionalInt.of(Integer.parseInt(w.get(2))), vector(w, 3)),
                                    Collectors.toList())));

    private Catalogue() {}

    /** Each ephemeris has its own principal axes, and the reflectors differ by about a metre between them. */
    public static List<Reflector> reflectors(String frame) {
        List<Reflector> reflectors = REFLECTORS.get(frame);
        if (reflectors == null) {
            throw new InvalidInputException(Names.unknown("reflector frame", frame, REFLECTORS.keySet()));
        }
        return List.copyOf(reflectors);
    }

    private static Vector3D vector(List<String> words, int first) {
        return new Vector3D(words.subList(first, first + 3).stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
    }
}
