package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;

/** How far a lander's oscillator is from its nominal frequency, as a fraction of that. */
public record Oscillator(Parameter offset, Parameter drift, Epoch epoch) {

    public static Oscillator of(String lander, Epoch epoch) {
        return new Oscillator(
                new Parameter("oscillator." + lander + ".offset", "1", "Fractional frequency offset at its epoch", 0),
                new Parameter("oscillator." + lander + ".drift", "1/day", "Change of that offset", 0),
                epoch);
    }

    /** It also adds its derivatives. */
    public double fraction(Epoch time, Values values, Partials partials) {
        double days = time.daysSince(epoch.relabelled(time.scale()));
        partials.add(offset, 1);
        partials.add(drift, days);
        return values.of(offset) + days * values.of(drift);
    }
}
