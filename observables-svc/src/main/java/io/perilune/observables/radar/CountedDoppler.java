package io.perilune.observables.radar;

import io.perilune.observables.core.Earth;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.Flight;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;

/**
 * Cycles counted from a transponder on the Moon, over their interval, in hertz: the change of the phase delay times
 * the frequency sent back. It is positive when the lander recedes, and tagged at the middle of the count.
 */
public record CountedDoppler(
        Tag tag, double value, Station receiver, Station transmitter, Reflector lander, Link link, Reduction reduction)
        implements Observation {

    /**
     * The radio link.
     *
     * @param hertz the frequency sent up
     * @param turnaround what the transponder multiplies it by
     * @param electronsPerM2 the vertical content of the ionosphere above Stanford
     */
    public record Link(double hertz, double turnaround, double countSeconds, double electronsPerM2) {}

    @Override
    public double reachSeconds() {
        return link.countSeconds / 2 + 10;
    }

    @Override
    public Comparison compare(Earth earth, Windows ephemeris, Values values, Partials partials) {
        double hertzPerMetre =
                link.hertz * link.turnaround / (link.countSeconds * LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP);
        double metres = 0;
        double elevation = Math.PI / 2;
        for (int side = -1; side <= 1; side += 2) {
            Flight flight = flight(earth.after(side * link.countSeconds / 2), ephemeris, values);
            Partials row = partials.times(side * hertzPerMetre);
            flight.addPartials(row);
            for (int i = 0; i < 2; i++) {
                Flight.Leg leg = flight.legs().get(i);
                row.add(
                        Reduction.troposphereScale(leg.observer().station(), lander),
                        troposphere(Math.max(leg.elevation(), 0)) * flight.weights()[i]);
            }
            metres += side * flight.oneWayMetres();
            elevation = Math.min(elevation, flight.elevation());
        }
        return Comparison.of(value, hertzPerMetre * metres, elevation);
    }

    private Flight flight(Earth earth, Windows ephemeris, Values values) {
        double electrons = reduction.has(Effect.IONOSPHERE) ? link.electronsPerM2 : 0;
        Flight.Medium air = (station, site, uplink) -> {
            double scale = values.of(Reduction.troposphereScale(station, lander));
            double hertz = uplink ? link.hertz : link.hertz * link.turnaround;
            return elevation ->
                    scale * troposphere(elevation) + RadioAir.ionosphere(elevation, site.getZenith(), electrons, hertz);
        };
        Flight.Route route = new Flight.Route(
                receiver, transmitter, false, sky -> new LunarSite(lander, reduction, values, earth, sky), air);
        return new Flight(route, reduction, values, earth, ephemeris);
    }

    private double troposphere(double elevation) {
        return reduction.has(Effect.TROPOSPHERE) ? RadioAir.troposphere(elevation) : 0;
    }
}
