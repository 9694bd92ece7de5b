package io.perilune.observables.set;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Reduction;
import java.util.List;
import java.util.Locale;

/**
 * An observation in a set.
 *
 * @param sigma to weight it by
 * @param earths those of its set, with the time model's own values
 * @param moment which of them is at its time
 * @param replacedBy the place of the observation that counts instead of it, or empty
 */
public record Entry(
        Observation observation,
        String series,
        double sigma,
        Epoch tt,
        List<EarthOrientation> earths,
        int moment,
        String replacedBy) {

    /** How far a fit may move ΔT'. */
    private static final double SLACK_SECONDS = 1000;

    /** The span of TDB for which an observation needs the ephemeris. */
    public static Span needs(Observation observation, EarthOrientation earth) {
        return needs(observation.tag().time().scale(), observation.reachSeconds(), earth);
    }

    /** The same, for anything that is timed in that scale and reaches so far on either side. */
    public static Span needs(TimeScale scale, double reachSeconds, EarthOrientation earth) {
        boolean universal = scale == TimeScale.UT1 || scale == TimeScale.UT2;
        double seconds = reachSeconds + (universal ? SLACK_SECONDS : 0);
        return new Span(earth.tdb().plusSeconds(-seconds), earth.tdb().plusSeconds(seconds));
    }

    Entry replacedBy(String place) {
        return new Entry(observation, series, sigma, tt, earths, moment, place);
    }

    public Span needs() {
        return needs(observation, earths.get(moment));
    }

    /** Any refusal gives the observation's file and line. */
    public Observation.Comparison compare(Reduction reduction, Windows ephemeris, Values values, Partials partials) {
        Observation.Tag tag = observation.tag();
        try {
            Observation.Comparison comparison =
                    observation.compare(earths.get(moment).with(values), ephemeris, values, partials);
            if (!Double.isFinite(comparison.residual())) {
                throw new InvalidInputException(
                        "the model gives no finite value; a parameter is far from its real size");
            }
            double elevation = Math.toDegrees(comparison.elevationRad().orElse(0));
            // Refraction lifts a body on the horizon by over half a degree.
            if (elevation < -1 && reduction.has(Effect.HORIZON)) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "%s is %.1f degrees below the horizon of %s; the time or the station is wrong",
                        tag.target(),
                        -elevation,
                        tag.station()));
            }
            return comparison;
        } catch (InvalidInputException e) {
            throw e.at(tag.place());
        }
    }
}
