package io.perilune.estimator.solution;

import io.perilune.common.frame.MeanEarth;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * An estimated lander or reflector, as maps give it.
 *
 * @param sigmasM to the north, to the east and upward
 */
public record MapPlace(String name, double latitudeDeg, double longitudeDeg, double heightM, List<Double> sigmasM) {

    private static final double DATUM_M = 1_737_400;

    /** There are none if the turn from that family's principal axes to those of maps is not known. */
    public static List<MapPlace> all(Estimates estimates, String family) {
        return MeanEarth.ofMaps(family).map(MeanEarth::fromPrincipalAxes).stream()
                .flatMap(toMap -> estimates.ellipsoids().stream()
                        .filter(one -> one.place().matches("(lander|reflector)\\..*"))
                        .map(one -> of(one, estimates.values(), toMap)))
                .toList();
    }

    private static MapPlace of(Ellipsoid error, Map<String, Double> values, Rotation toMap) {
        Vector3D place = toMap.applyTo(new Vector3D(Stream.of(".x", ".y", ".z")
                .mapToDouble(axis -> Objects.requireNonNull(values.get(error.place() + axis)))
                .toArray()));
        Vector3D up = place.normalize();
        Vector3D east = new Vector3D(place.getAlpha() + Math.PI / 2, 0);
        return new MapPlace(
                error.place(),
                Math.toDegrees(place.getDelta()),
                Math.toDegrees(place.getAlpha()),
                place.getNorm() - DATUM_M,
                Stream.of(up.crossProduct(east), east, up)
                        .map(way -> Math.sqrt(error.axesM().stream()
                                .mapToDouble(
                                        axis -> Math.pow(toMap.applyTo(axis).dotProduct(way), 2))
                                .sum()))
                        .toList());
    }
}
