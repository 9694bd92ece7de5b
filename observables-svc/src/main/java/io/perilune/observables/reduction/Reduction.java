package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.observables.core.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Everything besides the ephemeris that a computed observation depends on.
 *
 * @param stations by name
 * @param reflectors by name
 * @param loading by the station's name
 */
public record Reduction(
        Map<String, Station> stations,
        Map<String, Reflector> reflectors,
        List<Bias> biases,
        Map<String, OceanTides> loading,
        Set<Effect> effectsOff) {

    /** The registry. */
    public List<Parameter> parameters() {
        return Stream.of(
                        stations.values().stream().flatMap(station -> station.parameters().stream()),
                        reflectors.values().stream().flatMap(reflector -> reflector.position().stream()),
                        biases.stream().map(Bias::parameter),
                        LunarSite.PARAMETERS.stream())
                .flatMap(Function.identity())
                .toList();
    }

    public boolean has(Effect effect) {
        return !effectsOff.contains(effect);
    }

    public Station station(String name) {
        return named(stations, "station", name);
    }

    public Reflector reflector(String name) {
        return named(reflectors, "reflector", name);
    }

    private static <T> T named(Map<String, T> known, String what, String name) {
        T found = known.get(name);
        if (found == null) {
            throw new InvalidInputException(Names.unknown(what, name, known.keySet()));
        }
        return found;
    }
}
