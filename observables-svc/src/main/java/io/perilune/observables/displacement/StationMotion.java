package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import io.perilune.observables.reduction.Variation;
import java.util.List;
import java.util.stream.Stream;

/** A motion of a station beyond its plate's and the modelled tides. */
public record StationMotion(String station, Variation variation, List<Parameter> parameters)
        implements StationDisplacement {

    public static StationMotion of(String station, String name, Variation variation) {
        return new StationMotion(
                station,
                variation,
                Stream.of("up", "east", "north")
                        .flatMap(
                                way -> variation
                                        .parameters(
                                                "motion." + station + "." + name + "." + way,
                                                "m",
                                                "Motion of " + station)
                                        .stream())
                        .toList());
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        if (site.is(station)) {
            variation.addTo(sum, site, parameters, site.upEastNorth());
        }
    }
}
