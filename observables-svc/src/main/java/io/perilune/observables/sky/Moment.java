package io.perilune.observables.sky;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;

/** An instant, with all that is needed to place the Earth, the Moon and the Sun then. */
public record Moment(EarthOrientation earth, Windows ephemeris, Values values) {

    public Moment after(double seconds) {
        return new Moment(earth.after(seconds), ephemeris, values);
    }

    SolarSystemState bodies() {
        return ephemeris.at(earth.tdb());
    }
}
