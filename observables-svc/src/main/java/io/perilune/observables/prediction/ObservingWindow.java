package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.core.Observation;
import io.perilune.observables.meridian.Pointing;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Who looks, when, and above what elevation. */
public record ObservingWindow(Station station, Span span, double minElevationDeg, Reduction reduction) {

    /** With no place, time or sigma of its own. */
    Observation.Tag tag(Observation.Kind kind) {
        return new Observation.Tag(span.start(), kind, station.name(), "", 0, "", false);
    }

    Pointing pointing(Observation.Kind kind, Optional<Reflector> site) {
        boolean horizon = kind == Observation.Kind.AZIMUTH || kind == Observation.Kind.ELEVATION;
        return new Pointing(
                tag(kind), 0, station, site, horizon ? Pointing.Axes.HORIZON : Pointing.Axes.OF_DATE, reduction);
    }

    List<Epoch> middles(int partSeconds) {
        return middles(span, partSeconds);
    }

    /** The middles of equal parts of each day. No part spans a midnight, and so none holds a leap second but at its end. */
    static List<Epoch> middles(Span span, int partSeconds) {
        Epoch first = Epoch.midnight(span.start().scale(), span.start().mjd())
                .plusSeconds(span.start().second() - span.start().second() % partSeconds + partSeconds / 2.0);
        return new Span(first, span.end().plusSeconds(partSeconds / 2.0)).every(partSeconds, Prediction.MAX_TIMES);
    }

    /** Whether an event that was found from the middle of a part belongs to that part, and is wanted. */
    boolean keeps(PredictionEpoch middle, Observation.Comparison event, int partSeconds) {
        return event.seconds() >= -partSeconds / 2.0
                && event.seconds() < partSeconds / 2.0
                && span.contains(middle.time().plusSeconds(event.seconds()))
                && isHigh(event);
    }

    boolean isHigh(Observation.Comparison seen) {
        return Math.toDegrees(seen.elevationRad().orElse(Math.PI / 2)) >= minElevationDeg;
    }

    /** Empty where only the station's longitude is known. */
    static String elevation(Observation.Comparison seen) {
        return seen.elevationRad().isPresent()
                ? String.format(
                        Locale.ROOT, "%.3f", Math.toDegrees(seen.elevationRad().getAsDouble()))
                : "";
    }
}
