package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.radar.RadioRange;
import io.perilune.observables.radar.Transponder;
import io.perilune.observables.reduction.Reflector;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The pointing, the two-way range and its rate from a station to a lunar site, timed at the reception: as CSV, or as a CCSDS TDM. */
public record Tracking(ObservingWindow window, Reflector site, int stepSeconds, boolean tdm) implements Prediction {

    /** A mean over this is the rate at its middle to a micrometre a second, and is not yet spoilt by round-off. */
    private static final double COUNT_SECONDS = 10;

    @Override
    public List<Epoch> times() {
        return window.span().every(stepSeconds, MAX_TIMES);
    }

    @Override
    public double reachSeconds() {
        return COUNT_SECONDS + 10;
    }

    @Override
    public String header(boolean withSigmas) {
        if (!tdm) {
            return "time,time_scale,azimuth_deg,elevation_deg,range_m,range_rate_m_s"
                    + (withSigmas
                            ? ",azimuth_sigma_arcsec,elevation_sigma_arcsec,range_sigma_m,range_rate_sigma_m_s\n"
                            : "\n");
        }
        return """
        CCSDS_TDM_VERS = 2.0
        COMMENT SIMULATED: a prediction by Perilune, with no noise. A range is half the round trip.
        CREATION_DATE = %s
        ORIGINATOR = PERILUNE
        META_START
        TIME_SYSTEM = %s
        PARTICIPANT_1 = %s
        PARTICIPANT_2 = %s
        MODE = SEQUENTIAL
        PATH = 1,2,1
        TIMETAG_REF = RECEIVE
        RANGE_UNITS = km
        ANGLE_TYPE = AZEL
        META_STOP
        DATA_START
        """.formatted(
                        TimeText.iso(TimeText.parseOrNow(""), 0),
                        window.span().start().scale(),
                        window.station().name(),
                        site.name());
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        PredictionEpoch.Result elevation = epoch.of(window.pointing(Observation.Kind.ELEVATION, Optional.of(site)));
        if (!window.isHigh(elevation.comparison())) {
            return "";
        }
        PredictionEpoch.Result azimuth = epoch.of(window.pointing(Observation.Kind.AZIMUTH, Optional.of(site)));
        PredictionEpoch.Result range = epoch.of(radio(Observation.Kind.RANGE));
        PredictionEpoch.Result rate = epoch.of(radio(Observation.Kind.RANGE_RATE));
        return tdm
                ? String.format(
                        Locale.ROOT,
                        "ANGLE_1 = %1$s %2$.8f\nANGLE_2 = %1$s %3$.8f\nRANGE = %1$s %4$.7f\nDOPPLER_INSTANTANEOUS = %1$s %5$.9f\n",
                        TimeText.iso(epoch.time(), 9),
                        azimuth.value(),
                        elevation.value(),
                        range.value() / 1000,
                        rate.value() / 1000)
                : epoch.line(
                        0,
                        String.format(
                                Locale.ROOT,
                                "%.8f,%.8f,%.4f,%.6f",
                                azimuth.value(),
                                elevation.value(),
                                range.value(),
                                rate.value()),
                        azimuth,
                        elevation,
                        range,
                        rate);
    }

    @Override
    public String footer() {
        return tdm ? "DATA_STOP\n" : "";
    }

    private Observation radio(Observation.Kind kind) {
        return new RadioRange(
                window.tag(kind),
                0,
                new Transponder(window.station(), window.station(), site, window.reduction()),
                COUNT_SECONDS);
    }
}
