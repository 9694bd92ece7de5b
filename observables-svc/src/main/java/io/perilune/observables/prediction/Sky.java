package io.perilune.observables.prediction;

import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.sky.Disc;
import io.perilune.observables.sky.LunarSky;
import io.perilune.observables.sky.LunarView;
import io.perilune.observables.sky.Moment;
import java.util.List;
import java.util.Locale;

/** Where a body stands in the sky of a lunar site, and how much of it is in view. */
public record Sky(Span span, LunarView view, int stepSeconds) implements Prediction {

    @Override
    public List<Epoch> times() {
        return span.every(stepSeconds, MAX_TIMES);
    }

    @Override
    public double reachSeconds() {
        return LunarSky.LIGHT_SECONDS;
    }

    @Override
    public boolean needsEop() {
        return view.station().isPresent();
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,body,azimuth_deg,elevation_deg,distance_km,angular_radius_deg,horizon_deg,above_horizon"
                + (isSun() ? ",eclipsed" : "") + (view.station().isPresent() ? ",station_elevation_deg\n" : "\n");
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        Moment moment = epoch.moment();
        Disc disc = view.disc(moment);
        double skyline = view.horizon().elevation(disc.azimuth());
        return epoch.line(
                0,
                String.format(
                                Locale.ROOT,
                                "%s,%.8f,%.8f,%.6f,%.6f,%.6f,%.5f",
                                Names.cell(view.body()),
                                Math.toDegrees(disc.azimuth()),
                                Math.toDegrees(disc.elevation()),
                                disc.distanceM() / 1000,
                                Math.toDegrees(disc.radius()),
                                Math.toDegrees(skyline),
                                disc.fractionAbove(skyline))
                        + (isSun()
                                ? String.format(
                                        Locale.ROOT,
                                        ",%.5f",
                                        disc.fractionBehind(view.sky().earth(moment)))
                                : "")
                        + view.station()
                                .map(station -> String.format(
                                        Locale.ROOT,
                                        ",%.6f",
                                        Math.toDegrees(view.sky().elevationFrom(station, moment))))
                                .orElse(""));
    }

    private boolean isSun() {
        return view.station().isEmpty() && view.body().equals(LunarView.SUN);
    }
}
