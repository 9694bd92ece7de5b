package io.perilune.observables.prediction;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.observables.sky.LunarSky;
import io.perilune.observables.sky.Search;
import java.util.List;

/** A prediction that searches its span hour by hour. It serves once. */
abstract class Watch implements Prediction {

    private static final int PART_SECONDS = 3600;

    final Span span;
    private final boolean needsEop;

    Watch(Span span, boolean needsEop) {
        this.span = span;
        this.needsEop = needsEop;
    }

    @Override
    public List<Epoch> times() {
        return ObservingWindow.middles(span, PART_SECONDS);
    }

    @Override
    public double reachSeconds() {
        return PART_SECONDS / 2.0 + LunarSky.LIGHT_SECONDS;
    }

    @Override
    public boolean needsEop() {
        return needsEop;
    }

    /** Those in as much of the hour about this time as lies in the span. */
    List<Search.Change> changes(Search search, PredictionEpoch middle) {
        double from = Math.max(-PART_SECONDS / 2.0, span.start().secondsSince(middle.time()));
        double to = Math.min(PART_SECONDS / 2.0, span.end().secondsSince(middle.time()));
        return search.through(middle.moment(), from, Math.max(from, to));
    }
}
