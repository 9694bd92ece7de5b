package io.perilune.observables.radar;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.LightTime;
import io.perilune.observables.reduction.Effect;

/**
 * Cycles counted from a transponder on the Moon, over their interval, in hertz: the change of the phase delay times the
 * frequency sent back. It is positive when the lander recedes, and tagged at the middle of the count.
 */
public record CountedDoppler(Tag tag, double value, Transponder transponder, Link link) implements Observation {

    /**
     * The radio link.
     *
     * @param hertz the frequency sent up, or the one from which its ramps depart
     * @param turnaround what the transponder multiplies it by
     * @param electronsPerM2 the vertical content of the ionosphere above Stanford
     */
    public record Link(double hertz, double turnaround, double countSeconds, double electronsPerM2, Ramps ramps) {}

    @Override
    public double reachSeconds() {
        return link.countSeconds / 2 + 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        double hertzPerSpeed = link.hertz * link.turnaround / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP;
        double electrons = transponder.reduction().has(Effect.IONOSPHERE) ? link.electronsPerM2 : 0;
        LightTime.Medium ionosphere = (_, site, uplink) -> elevation -> RadioAir.ionosphere(
                elevation, site.getZenith(), electrons, uplink ? link.hertz : link.hertz * link.turnaround);
        Transponder.Path rate = transponder.rate(
                link.countSeconds, earth, ephemeris, values, partials.times(hertzPerSpeed), ionosphere);
        double ramped = link.ramps.pieces().isEmpty() ? 0 : ramped(earth, ephemeris, values, partials, ionosphere);
        return Comparison.of(value, hertzPerSpeed * rate.value() - ramped, rate.elevationRad());
    }

    /** What the ramps add to the mean frequency that comes back. It adds the derivatives of minus that. */
    private double ramped(
            EarthOrientation earth, Windows ephemeris, Values values, Partials partials, LightTime.Medium ionosphere) {
        double perSecond = link.turnaround / link.countSeconds;
        double[] sent = new double[2];
        for (int end = 0; end < 2; end++) {
            double received = (end - 0.5) * link.countSeconds;
            EarthOrientation then = earth.after(received);
            sent[end] = received
                    - transponder
                                    .range(then, ephemeris, values, Partials.none(), ionosphere)
                                    .value()
                            / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP;
            double byMetre =
                    (2 * end - 1) * perSecond * link.ramps.at(sent[end]) / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP;
            transponder.range(then, ephemeris, values, partials.times(byMetre), ionosphere);
        }
        return perSecond * link.ramps.cycles(sent[0], sent[1]);
    }
}
