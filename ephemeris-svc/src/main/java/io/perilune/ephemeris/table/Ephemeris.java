package io.perilune.ephemeris.table;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.table.Grid;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Where the bodies are and how the Moon is turned. Times are in TDB, and one that it cannot serve is refused. */
public interface Ephemeris {

    /** From the first to the last instant at which it gives anything. */
    Span span();

    /** Where it can fill every row that interpolation of the Moon reads, with its angles if it has any. */
    Optional<Span> tableSpan();

    /** The rows at which windows of it are sampled. */
    Grid grid();

    /** The published ephemeris whose lunar frame it shares, or empty. */
    String family();

    /** The turn from its principal axes to its mean-Earth axes, if that is known. */
    default Optional<MeanEarth> meanEarth() {
        return MeanEarth.of(family());
    }

    StateVector state(Body body, Body center, Epoch time);

    /** For a pair's position at many times. */
    default Function<Epoch, Vector3D> position(Pair pair) {
        return time -> state(pair.body(), pair.center(), time).position();
    }

    /** The Euler angles φ, θ and ψ of the Moon's principal axes. */
    double[] lunarAngles(Epoch time);

    /** Per second. */
    double[] lunarAngleRates(Epoch time);

    /** Whether it holds the Moon's orientation at any time. */
    default boolean hasOrientation() {
        return true;
    }

    /** The parameters whose partial derivatives it holds. */
    default List<String> partialNames() {
        return List.of();
    }

    /** For each of them, the derivatives of the geocentric Moon (km) and of its three angles. */
    default double[] partials(Epoch time) {
        return new double[0];
    }

    /** For each pair, the derivatives of its position (km): three for each parameter. */
    default List<double[]> partials(List<Pair> pairs, Epoch time) {
        return pairs.stream().map(_ -> new double[0]).toList();
    }

    /** The memory that it takes. */
    long bytes();

    /** The time, unless it is outside the span. */
    default Epoch requireInside(Epoch time) {
        if (!span().contains(time)) {
            throw new InvalidInputException(time + " is outside the ephemeris, which covers " + span());
        }
        return time;
    }
}
