package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import java.util.List;

/** A text that is made from the Earth and the Moon at some times. */
public interface Prediction {

    /** The most times in one. */
    int MAX_TIMES = 100_000;

    List<Epoch> times();

    /** How far on either side of each time it needs the ephemeris. */
    double reachSeconds();

    /** Whether the Earth's rotation plays a part in it. */
    default boolean needsEop() {
        return true;
    }

    /** Like the others, it is whole lines. */
    String header(boolean withSigmas);

    /** Empty if that time gives nothing. The times come in their order. */
    String lines(PredictionEpoch epoch);

    /** Whether its lines depend on those before them, so that they must be asked for in order. */
    default boolean remembers() {
        return true;
    }

    default String footer() {
        return "";
    }

    /** What to say when it gives nothing but its header. */
    default String whyEmpty() {
        return "there is nothing to list between these times";
    }
}
