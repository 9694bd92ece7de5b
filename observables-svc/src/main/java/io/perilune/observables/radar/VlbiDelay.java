package io.perilune.observables.radar;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LightTime;

/**
 * How much later a lander's signal reaches a second station than the first, in seconds of TT, tagged at its arrival at the first.
 * The stations' clocks and the ionosphere are taken to have been calibrated out.
 */
public record VlbiDelay(Tag tag, double value, Transponder first, Transponder second) implements Observation {

    /** Each gains five digits. */
    private static final int PASSES = 3;

    /** One station may take part in several baselines at once. */
    @Override
    public String channel() {
        return second.receiver().name();
    }

    @Override
    public double reachSeconds() {
        return 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        double perMetre = 1 / (Gravity.LIGHT_M_S * (1 + earth.tdbMinusTtRate()));
        LightTime near = first.downlink(earth, ephemeris, values, partials.times(-perMetre));
        LightTime far = near;
        double seconds = 0;
        for (int pass = 1; pass <= PASSES; pass++) {
            far = second.downlink(
                    earth.after(seconds),
                    ephemeris,
                    values,
                    pass < PASSES ? Partials.none() : partials.times(perMetre));
            seconds = perMetre * (far.downlinkMetres() - near.downlinkMetres());
        }
        return Comparison.of(
                value,
                seconds,
                Math.min(
                        near.legs().getFirst().elevation(),
                        far.legs().getFirst().elevation()));
    }
}
