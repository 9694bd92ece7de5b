package io.perilune.observables.set;

import io.perilune.common.Fields;
import io.perilune.common.text.Names;
import io.perilune.observables.core.Observation;
import java.util.List;
import java.util.Map;

/**
 * Which observations a series takes, and how it weights them.
 *
 * @param floorM added in quadrature to the sigma of each normal point
 * @param sigmas by kind, for the observations whose file states none
 * @param targets empty for all
 */
public record SeriesRules(
        double floorM, double scale, Map<String, Double> sigmas, List<String> targets, double fromMjd, double toMjd) {

    public SeriesRules {
        Fields.within(floorM, 0, 1e6, "sigma_floor_m");
        Fields.within(scale, 1e-6, 1e6, "sigma_scale");
        sigmas.forEach((kind, sigma) -> {
            Fields.choice("", "kind under `sigmas`", kind, Observation.Kind.labels());
            Fields.within(sigma, 1e-12, 1e6, "sigmas." + kind);
        });
    }

    /** The dates are compared in each observation's own scale. */
    public boolean takes(Observation.Tag tag) {
        return (targets.isEmpty()
                        || targets.stream().anyMatch(name -> Names.key(name).equals(Names.key(tag.target()))))
                && tag.time().modifiedJulianDate() >= fromMjd
                && tag.time().modifiedJulianDate() < toMjd;
    }

    /** The sigma to weight an observation by, or zero if neither its file nor the series gives one. */
    public double sigma(Observation.Tag tag) {
        return Math.hypot(
                        tag.sigma() > 0
                                ? tag.sigma()
                                : sigmas.getOrDefault(tag.kind().label(), 0.0),
                        tag.kind().is(Observation.Trait.NORMAL_POINT) ? floorM : 0)
                * scale;
    }

    /** A cautious one for an observation that has none, in the unit of its residuals. */
    public static double usualSigma(Observation.Kind kind) {
        return switch (kind) {
            case LASER_RANGE -> 0.1;
            case RIGHT_ASCENSION, DECLINATION, RADAR_DOPPLER, ONE_WAY_DOPPLER, DISAPPEARANCE, REAPPEARANCE -> 1;
            case RANGE, PLANET_RANGE -> 10;
            case AZIMUTH, ELEVATION -> 60;
            case COUNTED_DOPPLER -> 0.02;
            case RANGE_RATE -> 0.001;
            case RADAR_DELAY -> 1e-5;
            case VLBI_DELAY -> 1e-9;
        };
    }
}
