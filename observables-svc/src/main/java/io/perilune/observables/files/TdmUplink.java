package io.perilune.observables.files;

import io.perilune.common.time.Epoch;
import io.perilune.observables.radar.Ramps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The frequencies that one participant of a TDM sent. Each frequency or rate holds until the next. */
final class TdmUplink {

    /** No signal to the Moon comes back later than this. */
    private static final double LONGEST_SECONDS = 3;

    private final NavigableMap<Epoch, Double> frequencies = new TreeMap<>();
    private final NavigableMap<Epoch, Double> rates = new TreeMap<>();

    void add(Epoch time, double value, boolean rate) {
        (rate ? rates : frequencies).put(time, value);
    }

    boolean isEmpty() {
        return frequencies.isEmpty();
    }

    boolean isSteady() {
        return Set.copyOf(frequencies.values()).size() == 1
                && rates.values().stream().allMatch(rate -> rate == 0);
    }

    /** The last one that was stated by then, or else the first. */
    double referenceHertz(Epoch time) {
        return Objects.requireNonNullElse(frequencies.floorEntry(time), frequencies.firstEntry())
                .getValue();
    }

    /** The departures from that reference while the signals of a count with this middle were sent. */
    Ramps ramps(Epoch middle, double countSeconds) {
        if (isSteady()) {
            return Ramps.NONE;
        }
        Epoch earliest = middle.plusSeconds(-countSeconds / 2 - LONGEST_SECONDS);
        Epoch from = Objects.requireNonNullElse(frequencies.floorKey(earliest), frequencies.firstKey());
        Epoch to = Collections.max(List.of(from, middle.plusSeconds(countSeconds / 2)));
        SortedSet<Epoch> changes =
                new TreeSet<>(frequencies.subMap(from, true, to, true).keySet());
        changes.addAll(rates.subMap(from, true, to, true).keySet());
        List<Ramps.Piece> pieces = new ArrayList<>();
        for (Epoch change : changes) {
            double start = change.secondsSince(middle);
            Double stated = frequencies.get(change);
            pieces.add(new Ramps.Piece(
                    start,
                    stated != null
                            ? stated - referenceHertz(middle)
                            : pieces.getLast().at(start),
                    Optional.ofNullable(rates.floorEntry(change))
                            .map(Map.Entry::getValue)
                            .orElse(0.0)));
        }
        return new Ramps(pieces);
    }
}
