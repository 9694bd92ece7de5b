package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.reduction.Reflector;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Where a reflector appears at each launch, and the round trip to it through a standard atmosphere. */
public record Ranges(ObservingWindow window, Reflector reflector, int stepSeconds) implements Prediction {

    @Override
    public List<Epoch> times() {
        return window.span().every(stepSeconds, MAX_TIMES);
    }

    @Override
    public double reachSeconds() {
        return sample().reachSeconds();
    }

    private Observation sample() {
        return window.pointing(Observation.Kind.ELEVATION, Optional.of(reflector));
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,azimuth_deg,elevation_deg,round_trip_s"
                + (withSigmas ? ",azimuth_sigma_arcsec,elevation_sigma_arcsec,range_sigma_m\n" : "\n");
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        PredictionEpoch.Result elevation = epoch.of(sample());
        if (!window.isHigh(elevation.comparison())) {
            return "";
        }
        PredictionEpoch.Result azimuth = epoch.of(window.pointing(Observation.Kind.AZIMUTH, Optional.of(reflector)));
        PredictionEpoch.Result range =
                epoch.of(LaserRange.planned(epoch.time(), window.station(), reflector, window.reduction()));
        return epoch.line(
                0,
                String.format(Locale.ROOT, "%.8f,%.8f,%.12f", azimuth.value(), elevation.value(), range.value()),
                azimuth,
                elevation,
                range);
    }
}
