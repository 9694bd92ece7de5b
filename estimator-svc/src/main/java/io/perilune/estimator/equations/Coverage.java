package io.perilune.estimator.equations;

import com.google.common.primitives.Longs;
import io.perilune.common.time.Epoch;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Which observations a block holds, all of one kind and station.
 *
 * @param first in its own time scale, which may not be the last's
 * @param keys of each observation, in rising order
 */
public record Coverage(Epoch first, Epoch last, List<Long> keys, List<String> channels) {

    /** There must be at least one. */
    public static Coverage of(List<Label> labels) {
        Comparator<Epoch> byReading = Comparator.comparingDouble(Epoch::modifiedJulianDate);
        List<Epoch> times = labels.stream().map(Label::time).toList();
        return new Coverage(
                Collections.min(times, byReading),
                Collections.max(times, byReading),
                Longs.asList(labels.stream()
                        .mapToLong(Label::key)
                        .sorted()
                        .distinct()
                        .toArray()),
                labels.stream()
                        .map(Label::channel)
                        .filter(channel -> !channel.isEmpty())
                        .distinct()
                        .sorted()
                        .toList());
    }

    public boolean holds(Label label) {
        return Collections.binarySearch(keys, label.key()) >= 0
                && (channels.isEmpty() || label.channel().isEmpty() || channels.contains(label.channel()));
    }

    /** How many observations both hold. Two colours or two limbs may be measured at once, and are not the same. */
    long sharedWith(Coverage other) {
        boolean apart =
                !channels.isEmpty() && !other.channels.isEmpty() && Collections.disjoint(channels, other.channels);
        return apart
                ? 0
                : keys.stream()
                        .filter(key -> Collections.binarySearch(other.keys, key) >= 0)
                        .count();
    }
}
