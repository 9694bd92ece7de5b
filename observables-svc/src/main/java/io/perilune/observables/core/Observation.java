package io.perilune.observables.core;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;

/** One measured number, with the model that computes it. */
public interface Observation {

    /**
     * What it is, and where it came from.
     *
     * @param time ISO 8601
     * @param place the file and line
     * @param sigma as the file states it
     */
    record Tag(
            String time,
            String kind,
            String station,
            String target,
            String unit,
            double sigma,
            String place,
            boolean simulated) {}

    /**
     * How it compares with the model.
     *
     * @param residual observed minus computed
     */
    record Comparison(double residual, double elevationRad) {}

    Tag tag();

    /** When the Earth's orientation is needed. */
    Epoch time();

    /** When the ephemeris is needed, in TDB. */
    Span needs(Earth earth);

    /** Also adds the derivatives of the computed value. */
    Comparison compare(Earth earth, Windows ephemeris, Values values, Partials partials);
}
