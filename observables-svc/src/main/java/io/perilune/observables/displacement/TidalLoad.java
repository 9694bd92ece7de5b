package io.perilune.observables.displacement;

import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Station;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.displacement.Tide;

/**
 * How the eleven main ocean tides move a place, in metres in the ITRS.
 *
 * @param inPhase for each of the {@link #TIDES}, what multiplies the cosine of its argument
 * @param acrossPhase what multiplies the sine
 * @param withCentreOfMass whether it includes the motion of the whole crust about the Earth's centre of mass
 */
public record TidalLoad(List<Vector3D> inPhase, List<Vector3D> acrossPhase, boolean withCentreOfMass) {

    /** In the order of a BLQ file's columns, which the built-in tables follow too. */
    static final List<Tide> TIDES =
            List.of(Tide.M2, Tide.S2, Tide.N2, Tide.K2, Tide.K1, Tide.O1, Tide.P1, Tide.Q1, Tide.MF, Tide.MM, Tide.SSA);

    public static final TidalLoad NONE = new TidalLoad(
            Collections.nCopies(TIDES.size(), Vector3D.ZERO), Collections.nCopies(TIDES.size(), Vector3D.ZERO), false);

    private static final List<List<String>> BUILT_IN = table("ocean-loading.txt");
    private static final List<List<String>> CENTRE_OF_MASS = table("centre-of-mass.txt");

    /** One component of one tide. Its lag is in radians. */
    public record Wave(double metres, double lag) {}

    /** The function gives a tide's waves upward, westward and southward. */
    public static TidalLoad of(Station station, Function<Tide, List<Wave>> waves, boolean withCentreOfMass) {
        List<Vector3D> axes = upWestSouth(station);
        Function<DoubleUnaryOperator, List<Vector3D>> part = ofLag -> TIDES.stream()
                .map(waves)
                .map(three -> IntStream.range(0, 3)
                        .mapToObj(i ->
                                axes.get(i).scalarMultiply(three.get(i).metres * ofLag.applyAsDouble(three.get(i).lag)))
                        .reduce(Vector3D.ZERO, Vector3D::add))
                .toList();
        return new TidalLoad(part.apply(Math::cos), part.apply(Math::sin), withCentreOfMass);
    }

    public static Optional<TidalLoad> builtIn(Station station) {
        List<List<String>> rows = BUILT_IN.stream()
                .filter(row -> row.getFirst().equals(station.name()))
                .toList();
        Function<List<String>, List<Wave>> waves = row -> IntStream.of(2, 4, 6)
                .mapToObj(i -> new Wave(
                        Double.parseDouble(row.get(i)) / 1000, Math.toRadians(Double.parseDouble(row.get(i + 1)))))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(of(station, tide -> waves.apply(rows.get(TIDES.indexOf(tide))), false));
    }

    /** With the motion of the whole crust (IERS Conventions 2010, equation 7.17), unless it has that already. */
    public TidalLoad aboutCentreOfMass() {
        return withCentreOfMass ? this : new TidalLoad(plusColumns(inPhase, 1), plusColumns(acrossPhase, 4), true);
    }

    /** A tide's wave along a unit vector. */
    Wave along(Vector3D axis, Tide tide) {
        double cosine = inPhase.get(TIDES.indexOf(tide)).dotProduct(axis);
        double sine = acrossPhase.get(TIDES.indexOf(tide)).dotProduct(axis);
        return new Wave(Math.hypot(cosine, sine), Math.atan2(sine, cosine));
    }

    static List<Vector3D> upWestSouth(Station station) {
        GeodeticPoint place = Station.geodetic(Values.CATALOGUE.of(station.position()));
        return List.of(place.getZenith(), place.getWest(), place.getSouth());
    }

    private static List<Vector3D> plusColumns(List<Vector3D> own, int first) {
        return IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i)
                        .add(
                                0.001,
                                new Vector3D(CENTRE_OF_MASS.get(i).subList(first, first + 3).stream()
                                        .mapToDouble(Double::parseDouble)
                                        .toArray())))
                .toList();
    }

    private static List<List<String>> table(String name) {
        return TextFile.resource(TidalLoad.class, name).stream()
                .map(Line::words)
                .toList();
    }
}
