package io.perilune.observables.prediction;

import io.perilune.common.text.Decimals;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.sky.Disc;
import io.perilune.observables.sky.LunarSky;
import io.perilune.observables.sky.LunarView;
import io.perilune.observables.sky.Moment;
import java.util.List;
import java.util.StringJoiner;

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
        StringJoiner cells = new StringJoiner(",")
                .add(Names.cell(view.body()))
                .add(Decimals.fixed(Math.toDegrees(disc.azimuth()), 8))
                .add(Decimals.fixed(Math.toDegrees(disc.elevation()), 8))
                .add(Decimals.fixed(disc.distanceM() / 1000, 6))
                .add(Decimals.fixed(Math.toDegrees(disc.radius()), 6))
                .add(Decimals.fixed(Math.toDegrees(skyline), 6))
                .add(Decimals.fixed(disc.fractionAbove(skyline), 5));
        if (isSun()) {
            cells.add(Decimals.fixed(disc.fractionBehind(view.sky().earth(moment)), 5));
        }
        view.station()
                .ifPresent(station ->
                        cells.add(Decimals.fixed(Math.toDegrees(view.sky().elevationFrom(station, moment)), 6)));
        return epoch.line(0, cells.toString());
    }

    @Override
    public boolean remembers() {
        return false;
    }

    private boolean isSun() {
        return view.station().isEmpty() && view.body().equals(LunarView.SUN);
    }
}
