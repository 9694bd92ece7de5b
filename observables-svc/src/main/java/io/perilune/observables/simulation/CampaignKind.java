package io.perilune.observables.simulation;

import io.perilune.common.Fields;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.Observation;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What each attempt of a campaign measures: one kind of observation, or a pair of coordinates. */
public record CampaignKind(String name, List<Observation.Kind> measured) {

    private static final Map<String, List<Observation.Kind>> GROUPS = Map.of(
            "transit", List.of(Observation.Kind.RIGHT_ASCENSION, Observation.Kind.DECLINATION),
            "pointing", List.of(Observation.Kind.AZIMUTH, Observation.Kind.ELEVATION),
            "occultation", List.of(Observation.Kind.DISAPPEARANCE));

    /** An empty name stands for laser ranges. */
    public static CampaignKind named(String name) {
        List<String> names = Stream.concat(
                        Observation.Kind.labels().stream().filter(label -> !label.endsWith("appearance")),
                        GROUPS.keySet().stream().sorted())
                .toList();
        String chosen = names.get(Fields.choice("", "kind", name, names));
        return new CampaignKind(
                chosen,
                Objects.requireNonNullElseGet(GROUPS.get(chosen), () -> List.of(Observation.Kind.named(chosen))));
    }

    /** Occultations have none, since their stars are made up. */
    public boolean needsTargets() {
        return !measured.contains(Observation.Kind.DISAPPEARANCE);
    }

    /** Transits and occultations are timed in UT1, as their observers did before there was UTC. */
    public TimeScale scale() {
        return List.of("transit", "right_ascension", "declination", "occultation")
                        .contains(name)
                ? TimeScale.UT1
                : TimeScale.UTC;
    }

    /** The noise of each kind that is measured. */
    public Map<Observation.Kind, Double> sigmas(double sigma, OptionalDouble ofDeclination) {
        // A MINI file holds a sigma in whole tenths of a picosecond, and at most six digits of them.
        boolean laser = measured.contains(Observation.Kind.LASER_RANGE);
        Map<Observation.Kind, Double> sigmas = new EnumMap<>(Observation.Kind.class);
        measured.forEach(
                kind -> sigmas.put(kind, Fields.within(sigma, laser ? 0.001 : 1e-12, laser ? 14 : 1e3, "sigma")));
        if (name.equals("transit") && ofDeclination.isPresent()) {
            sigmas.put(
                    Observation.Kind.DECLINATION,
                    Fields.within(ofDeclination.getAsDouble(), 1e-12, 1e3, "declination_sigma"));
        }
        return sigmas;
    }
}
