package io.perilune.observables.sky;

import io.perilune.observables.reduction.Station;
import java.util.Optional;

/** One body in the sky of a lunar site. It is a station, or else the one that its name says. */
public record LunarView(LunarSky sky, Horizon horizon, String body, Optional<Station> station) {

    public static final String SUN = "SUN";
    public static final String EARTH = "EARTH";

    public Disc disc(Moment moment) {
        return station.map(one -> sky.station(one, moment))
                .orElseGet(() -> body.equals(SUN) ? sky.sun(moment) : sky.earth(moment));
    }
}
