package io.perilune.observables.ranging;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.core.Earth;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.hipparchus.random.RandomGenerator;

/**
 * A plan of simulated ranges from one station, in the weather of a standard atmosphere.
 *
 * @param span of the attempts, in UTC
 */
public record Campaign(
        String series,
        Station station,
        List<Reflector> reflectors,
        Span span,
        long intervalSeconds,
        double minElevationRad,
        double sigmaM) {

    private static final int MOST_ATTEMPTS = 2_000_000;

    /** The time of each attempt, on a whole second. */
    public List<Epoch> attempts() {
        Epoch first = span.start()
                .plusSeconds(span.start().fraction() > 0 ? 1 - span.start().fraction() : 0);
        long count = Math.floorDiv(span.end().wholeSecondsSince(first), intervalSeconds) + 1;
        if (count < 1 || count > MOST_ATTEMPTS) {
            throw new InvalidInputException(
                    "the campaign makes " + count + " attempts; 1 to " + MOST_ATTEMPTS + " are allowed");
        }
        return LongStream.range(0, count)
                .mapToObj(i -> first.plusSeconds((double) (i * intervalSeconds)))
                .toList();
    }

    /** A MINI file of the attempts that succeed. It takes the Earth at each attempt. */
    public InputFile simulate(
            Reduction reduction, Values truth, List<Earth> earths, Windows ephemeris, RandomGenerator noise) {
        double height = Station.geodetic(truth.of(station.position())).getAltitude();
        // Whole numbers, which the file holds exactly.
        Air air = new Air(Math.rint(1013.25 * Math.exp(-height / 8200)), Math.rint(15 - 0.0065 * height), 40, 532);
        List<Epoch> attempts = attempts();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < attempts.size(); i++) {
            Shot shot = new Shot(attempts.get(i), station, reflectors.get(lines.size() % reflectors.size()), air);
            RoundTrip trip = new RoundTrip(shot, reduction, truth, earths.get(i), ephemeris);
            if (trip.elevation() >= minElevationRad) {
                double metres = trip.oneWayMetres() + sigmaM * noise.nextGaussian();
                lines.add(MiniFormat.line(
                        shot,
                        metres / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP,
                        sigmaM / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP));
            }
        }
        if (lines.isEmpty()) {
            throw new InvalidInputException("the Moon is too low at " + station.name() + " at every attempt");
        }
        lines.addFirst(MiniFormat.SIMULATED + " laser ranges, made by Perilune. Nobody observed them.");
        return InputFile.of(series + ".simulated.txt", String.join("\n", lines) + "\n");
    }
}
