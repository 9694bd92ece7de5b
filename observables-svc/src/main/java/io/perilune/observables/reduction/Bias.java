package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Parameter;
import java.util.Optional;

/**
 * A constant in one station's one-way ranges over a period of UTC.
 *
 * @param from the first launch that it covers
 * @param to the first that it no longer covers
 */
public record Bias(String station, Parameter parameter, Optional<Epoch> from, Optional<Epoch> to) {

    public static Bias of(String station, String name, Optional<Epoch> from, Optional<Epoch> to) {
        if (from.isPresent() && to.isPresent() && !from.get().isBefore(to.get())) {
            throw new InvalidInputException("the period ends (" + to.get() + ") before it starts (" + from.get() + ")");
        }
        String description = "Added to the one-way ranges of " + station
                + from.map(time -> " from " + time).orElse("")
                + to.map(time -> " until " + time).orElse("");
        return new Bias(station, new Parameter("bias." + station + "." + name, "m", description, 0), from, to);
    }

    public boolean covers(Station site, Epoch utc) {
        return site.name().equals(station)
                && from.filter(utc::isBefore).isEmpty()
                && to.map(utc::isBefore).orElse(true);
    }
}
