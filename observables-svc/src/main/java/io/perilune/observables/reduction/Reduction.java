package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.Names;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Everything besides the ephemeris that a computed observation depends on.
 *
 * @param revision of the built-in catalogues and conventions. A released one never changes, since stored solutions name it
 */
public record Reduction(
        int revision,
        Sites sites,
        List<Bias> biases,
        List<StationDisplacement> displacements,
        List<LibrationTerm> librations,
        Map<String, Oscillator> oscillators,
        List<String> series,
        List<Parameter> timeParameters,
        Set<Effect> effectsOff,
        Optional<LimbProfile> limbProfile) {

    public static final int LATEST_REVISION = 2;

    /** The places on the Earth and the Moon, by name. */
    public record Sites(
            Map<String, Station> stations,
            LunarFrame frame,
            Map<String, Reflector> reflectors,
            Map<String, Reflector> landers) {

        public Station station(String name) {
            return findStation(name)
                    .orElseThrow(() -> new InvalidInputException(Names.unknown("station", name, stations.keySet())));
        }

        /** By its name, however that is spelt, or by its number at the ILRS. */
        public Optional<Station> findStation(String name) {
            return find(stations, name)
                    .or(() -> stations.values().stream()
                            .filter(one -> one.ilrsId().stream().anyMatch(id -> name.equals(Integer.toString(id))))
                            .findFirst());
        }

        public Reflector reflector(String name) {
            knownReflectors();
            return named(reflectors, "reflector", name);
        }

        /** At least one. They are a metre apart in the frames of different ephemerides, so those of another are never assumed. */
        public Collection<Reflector> knownReflectors() {
            if (reflectors.isEmpty()) {
                throw new InvalidInputException(
                        "the reflectors' places are not built in for the lunar frame " + frame.name()
                                + "; give them under `reduction.reflectors`, or take those of DE430, DE440 or INPOP21a, about a metre away, with `reduction.reflector_frame`");
            }
            return reflectors.values();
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
            return find(known, name)
                    .orElseThrow(() -> new InvalidInputException(Names.unknown(what, name, known.keySet())));
        }

        private static <T> Optional<T> find(Map<String, T> known, String name) {
            Function<Predicate<String>, Optional<T>> first = matches -> known.entrySet().stream()
                    .filter(entry -> matches.test(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            return Optional.ofNullable(known.get(name))
                    .or(() -> first.apply(name::equalsIgnoreCase))
                    .or(() -> first.apply(other -> Names.key(other).equals(Names.key(name))));
        }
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
        biases.forEach(bias -> all.add(bias.parameter()));
        displacements.forEach(displacement -> all.addAll(displacement.parameters()));
        all.addAll(convention().tide().parameters());
        librations.forEach(term -> all.addAll(term.parameters()));
        all.addAll(Radii.PARAMETERS);
        if (revision > 1) {
            all.add(Radii.radar(Target.MARS));
            all.addAll(PlanetLinks.PARAMETERS);
        }
        new TreeMap<>(oscillators).values().forEach(one -> all.addAll(List.of(one.offset(), one.drift())));
        sites.stations.values().stream()
                .filter(Station::located)
                .forEach(station ->
                        sites.landers.values().forEach(lander -> all.add(troposphereScale(station, lander))));
        series.forEach(name -> all.addAll(SeriesCorrections.of(name).parameters()));
        all.addAll(timeParameters);
        return all;
    }

    /** For each parameter that the first revision lacks, the revision that added it. A user's own stations are of none. */
    public Map<String, Integer> addedParameters() {
        Map<String, Station> stations = new LinkedHashMap<>(sites.stations);
        stations.values().removeAll(Catalogue.DEEP_SPACE);
        Sites earlier = new Sites(stations, sites.frame, sites.reflectors, sites.landers);
        Map<String, Integer> added = new TreeMap<>();
        parameters().forEach(parameter -> added.put(parameter.name(), 2));
        new Reduction(
                        1,
                        earlier,
                        biases,
                        displacements,
                        librations,
                        oscillators,
                        series,
                        timeParameters,
                        effectsOff,
                        limbProfile)
                .parameters()
                .forEach(parameter -> added.remove(parameter.name()));
        return added;
    }

    public ReflectorConvention convention() {
        return sites.frame.convention(revision);
    }

    public boolean has(Effect effect) {
        return !effectsOff.contains(effect);
    }

    /** In revision 1, nothing moved the station of an angle, and only the tides moved that of a radio signal. */
    List<StationDisplacement> displacing(Observation.Kind kind) {
        if (revision > 1 || kind == Observation.Kind.LASER_RANGE) {
            return displacements;
        }
        return displacements.stream()
                .filter(one -> kind.is(Observation.Trait.LIGHT_TIME)
                        && one.parameters().isEmpty())
                .toList();
    }
}
