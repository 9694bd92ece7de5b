package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import java.util.List;

/** A constant in one station's one-way ranges over a period. */
public record Bias(String station, Parameter parameter, Period period) implements Correction {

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

    @Override
    public List<Parameter> parameters() {
        return List.of(parameter);
    }

    @Override
    public double metres(Setting setting, Values values, Partials partials) {
        return setting.station().name().equals(station) && period.covers(setting.launch())
                ? Correction.part(parameter, 1, values, partials)
                : 0;
    }
}
