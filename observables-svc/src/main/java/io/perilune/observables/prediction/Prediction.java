package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import java.util.List;

/** A text that is made from the Earth and the Moon at some times. */
public interface Prediction {

    /** The most times in one. */
    int MAX_TIMES = 100_000;

    List<Epoch> times();

    /** One that needs as much of the ephemeris as any that it computes. */
    Observation sample();

    /** Like the others, it is whole lines. */
    String header(boolean withSigmas);

    /** Empty if that time gives nothing. */
    String lines(PredictionEpoch epoch);

    default String footer() {
        return "";
    }
}
