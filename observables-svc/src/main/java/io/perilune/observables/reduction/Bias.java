package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;

/** A constant in one station's one-way ranges over a period. */
public record Bias(String station, Parameter parameter, Period period) {

    public static Bias of(String station, String name, Period period) {
        return new Bias(
                station,
                new Parameter(
                        "bias." + station + "." + name,
                        "m",
                        "Added to the one-way ranges of " + station + period.inWords(),
                        0),
                period);
    }

    /** What it adds to a range of that station and launch. It also adds its derivative. */
    public double metres(Station of, Epoch launch, Values values, Partials partials) {
        if (!of.name().equals(station) || !period.covers(launch)) {
            return 0;
        }
        partials.add(parameter, 1);
        return values.of(parameter);
    }
}
