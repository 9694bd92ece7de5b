package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import io.perilune.observables.meridian.Place;
import io.perilune.observables.meridian.Sighting;
import io.perilune.observables.reduction.SeriesCorrections;
import java.util.List;
import java.util.Locale;

/** When the Moon's centre crosses the meridian, with its geocentric apparent place. */
public record Transits(ObservingWindow window) implements Prediction {

    private static final int PART_SECONDS = 43_200;

    @Override
    public List<Epoch> times() {
        return window.middles(PART_SECONDS);
    }

    @Override
    public double reachSeconds() {
        return sample().reachSeconds();
    }

    private Observation sample() {
        return place(Observation.Kind.RIGHT_ASCENSION);
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,ra_deg,dec_deg,elevation_deg"
                + (withSigmas ? ",ra_sigma_arcsec,dec_sigma_arcsec\n" : "\n");
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        PredictionEpoch.Result ra = epoch.of(sample());
        if (!window.keeps(epoch, ra.comparison(), PART_SECONDS)) {
            return "";
        }
        PredictionEpoch.Result dec = epoch.of(place(Observation.Kind.DECLINATION));
        return epoch.line(
                ra.comparison().seconds(),
                String.format(
                        Locale.ROOT,
                        "%.8f,%.8f,%s",
                        ra.value(),
                        dec.value(),
                        ObservingWindow.elevation(ra.comparison())),
                ra,
                dec);
    }

    private Observation place(Observation.Kind kind) {
        return new Place(
                window.tag(kind),
                0,
                Sighting.ofCentre(window.station(), Target.MOON, SeriesCorrections.of("")),
                window.reduction());
    }
}
