package io.perilune.observables.set;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.Observation;
import io.perilune.observables.reduction.Reduction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Observations in order of time, with their reduction. */
public record ObservationSet(Reduction reduction, List<Entry> entries) {

    private static final int BYTES_PER_ENTRY = 1200;
    private static final int MOST_NAMED = 3;

    public ObservationSet {
        entries = entries.stream()
                .sorted(Comparator.comparing(entry -> entry.earth().tt()))
                .toList();
    }

    /** Whole TDB days that hold all that the observations need. */
    public Span span() {
        Span needed = Span.covering(entries.stream().map(Entry::needs).toList());
        return new Span(
                Epoch.midnight(TimeScale.TDB, needed.start().mjd()),
                Epoch.midnight(TimeScale.TDB, needed.end().mjd() + 1));
    }

    /** A warning, if some observations repeat the time, station and target of others. All are kept. */
    public Optional<String> repeats() {
        Map<List<Object>, String> places = new HashMap<>();
        List<String> repeats = new ArrayList<>();
        Epoch last = entries.getFirst().earth().tt();
        for (Entry entry : entries) {
            if (!entry.earth().tt().equals(last)) {
                places.clear();
                last = entry.earth().tt();
            }
            Observation.Tag tag = entry.observation().tag();
            String earlier = places.putIfAbsent(List.of(tag.kind(), tag.station(), tag.target()), tag.place());
            if (earlier != null) {
                repeats.add(tag.place() + " repeats " + earlier);
            }
        }
        return repeats.isEmpty()
                ? Optional.empty()
                : Optional.of(repeats.size()
                        + " observations have the time, station and target of another, and all are kept: "
                        + String.join("; ", repeats.subList(0, Math.min(MOST_NAMED, repeats.size())))
                        + (repeats.size() > MOST_NAMED ? "; ..." : ""));
    }

    public long bytes() {
        return (long) BYTES_PER_ENTRY * entries.size();
    }
}
