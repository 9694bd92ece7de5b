package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.Names;
import io.perilune.observables.displacement.OceanTides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Everything besides the ephemeris that a computed observation depends on. */
public record Reduction(
        Sites sites,
        List<Correction> corrections,
        List<String> series,
        List<Parameter> timeParameters,
        Set<Effect> effectsOff,
        Files files) {

    /** The places on the Earth and the Moon, by name. */
    public record Sites(
            Map<String, Station> stations,
            LunarFrame frame,
            Map<String, Reflector> reflectors,
            Map<String, Reflector> landers) {

        public Station station(String name) {
            return named(stations, "station", name);
        }

        public Reflector reflector(String name) {
            return named(reflectors, "reflector", name);
        }

        public Reflector lander(String name) {
            return named(landers, "lander", name);
        }

        /** A lander or a reflector. */
        public Reflector onMoon(String name) {
            Map<String, Reflector> all = new LinkedHashMap<>(reflectors);
            all.putAll(landers);
            return named(all, "lander or reflector", name);
        }

        private static <T> T named(Map<String, T> known, String what, String name) {
            return Optional.ofNullable(known.get(name))
                    .or(() -> known.entrySet().stream()
                            .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                            .map(Map.Entry::getValue)
                            .findFirst())
                    .orElseThrow(() -> new InvalidInputException(Names.unknown(what, name, known.keySet())));
        }
    }

    /**
     * What comes from files, which has no parameters.
     *
     * @param loading by the station's name
     */
    public record Files(Map<String, OceanTides> loading, Optional<LimbProfile> limbProfile) {
        public static final Files NONE = new Files(Map.of(), Optional.empty());
    }

    /** K of Slade (1971, III.C). */
    public static Parameter troposphereScale(Station station, Reflector lander) {
        return new Parameter(
                "troposphere." + station.name() + "." + lander.name(),
                "1",
                "Multiplies Chao's troposphere of 2 m at the zenith",
                1);
    }

    /** The registry. */
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        sites.stations.values().forEach(station -> all.addAll(station.parameters()));
        Stream.of(sites.reflectors.values(), sites.landers.values(), List.of(sites.frame.mostingA()))
                .forEach(places -> places.forEach(place -> all.addAll(place.position())));
        corrections.forEach(correction -> all.addAll(correction.parameters()));
        all.addAll(LunarSite.PARAMETERS);
        all.addAll(Radii.PARAMETERS);
        sites.stations.values().stream()
                .filter(Station::located)
                .forEach(station ->
                        sites.landers.values().forEach(lander -> all.add(troposphereScale(station, lander))));
        series.forEach(name -> all.addAll(SeriesCorrections.of(name).parameters()));
        all.addAll(timeParameters);
        return all;
    }

    public boolean has(Effect effect) {
        return !effectsOff.contains(effect);
    }

    public Reduction with(Files read) {
        return new Reduction(sites, corrections, series, timeParameters, effectsOff, read);
    }
}
