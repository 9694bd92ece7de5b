package io.perilune.observables.set;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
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
        return (targets.isEmpty() || targets.stream().anyMatch(tag.target()::equalsIgnoreCase))
                && tag.time().modifiedJulianDate() >= fromMjd
                && tag.time().modifiedJulianDate() < toMjd;
    }

    /** The sigma to weight an observation by, which must not be zero. */
    public double sigma(Observation.Tag tag) {
        boolean floored = tag.kind().is(Observation.Trait.NORMAL_POINT);
        double sigma = Math.hypot(
                        tag.sigma() > 0
                                ? tag.sigma()
                                : sigmas.getOrDefault(tag.kind().label(), 0.0),
                        floored ? floorM : 0)
                * scale;
        if (sigma == 0) {
            throw new InvalidInputException(tag.place() + ": the sigma is zero or not stated; give the series "
                    + (floored
                            ? "a `sigma_floor_m`"
                            : "`sigmas: {" + tag.kind().label() + ": ...}`, in "
                                    + tag.kind().unit()));
        }
        return sigma;
    }
}
