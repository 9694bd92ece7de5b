package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;

/**
 * Something that is constant or periodic over a period, and zero outside it.
 *
 * @param phase in radians, from UT1; absent for a constant
 */
public record Variation(Period period, Optional<ToDoubleFunction<Epoch>> phase) {

    /** Doodson's multiples of lunar time, and of the longitudes of the Moon, the Sun, the perigee and minus the node. */
    private static final Map<String, List<Integer>> WAVES = new TreeMap<>(Map.ofEntries(
            Map.entry("M2", List.of(2, 0, 0, 0, 0)),
            Map.entry("S2", List.of(2, 2, -2, 0, 0)),
            Map.entry("N2", List.of(2, -1, 0, 1, 0)),
            Map.entry("K2", List.of(2, 2, 0, 0, 0)),
            Map.entry("K1", List.of(1, 1, 0, 0, 0)),
            Map.entry("O1", List.of(1, -1, 0, 0, 0)),
            Map.entry("P1", List.of(1, 1, -2, 0, 0)),
            Map.entry("Q1", List.of(1, -2, 0, 1, 0)),
            Map.entry("S1", List.of(1, 1, -1, 0, 0)),
            Map.entry("Mf", List.of(0, 2, 0, 0, 0)),
            Map.entry("Mm", List.of(0, 1, 0, -1, 0)),
            Map.entry("annual", List.of(0, 0, 1, 0, 0)),
            Map.entry("semiannual", List.of(0, 0, 2, 0, 0)),
            Map.entry("nodal", List.of(0, 0, 0, 0, 1))));

    public static ToDoubleFunction<Epoch> wave(String name) {
        List<Integer> multiples = WAVES.get(name);
        if (multiples == null) {
            throw new InvalidInputException(Names.unknown("wave", name, WAVES.keySet()));
        }
        return ut1 -> {
            BodiesElements at = Iers.tidalArguments(ut1);
            double moon = at.getF() + at.getOmega();
            double[] angles = {at.getGamma() - moon, moon, moon - at.getD(), moon - at.getL(), -at.getOmega()};
            return IntStream.range(0, angles.length)
                    .mapToDouble(i -> multiples.get(i) * angles[i])
                    .sum();
        };
    }

    public static ToDoubleFunction<Epoch> everyDays(double days) {
        return ut1 -> 2 * Math.PI * ut1.daysSinceJ2000() / days;
    }

    /** The one parameter of a constant, or the two of a wave. */
    public List<Parameter> parameters(String name, String unit, String description) {
        return (phase.isPresent() ? List.of("_cos", "_sin") : List.of(""))
                .stream()
                        .map(end -> new Parameter(name + end, unit, description + period.inWords(), 0))
                        .toList();
    }

    /** Adds the displacement of several components, given what a unit of each is in the ITRS. */
    public void addTo(
            Displacement sum, StationDisplacement.Site site, List<Parameter> parameters, List<Vector3D> components) {
        if (period.covers(site.observed().utc())) {
            double[] factors = phase.map(of -> of.applyAsDouble(site.earth().ut1()))
                    .map(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
                    .orElse(new double[] {1});
            for (int i = 0; i < parameters.size(); i++) {
                sum.add(
                        parameters.get(i),
                        components.get(i / factors.length).scalarMultiply(factors[i % factors.length]));
            }
        }
    }
}
