package io.perilune.observables.simulation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * When observations are attempted, and which of them are kept.
 *
 * @param days the only days with attempts, unless it is empty
 * @param count how many of those that succeed to keep
 */
public record Schedule(Span span, long intervalSeconds, List<Span> days, double minElevationRad, OptionalInt count) {

    private static final int MAX_ATTEMPTS = 2_000_000;

    /** The time of each attempt, on a whole second. */
    public List<Epoch> attempts() {
        Epoch first = span.start()
                .plusSeconds(span.start().fraction() > 0 ? 1 - span.start().fraction() : 0);
        long most = Math.floorDiv(span.end().wholeSecondsSince(first), intervalSeconds) + 1;
        List<Epoch> attempts = LongStream.range(0, Math.min(most, MAX_ATTEMPTS + 1L))
                .mapToObj(i -> first.plusSeconds((double) (i * intervalSeconds)))
                .filter(time -> days.isEmpty()
                        || days.stream().anyMatch(run -> run.contains(Epoch.midnight(time.scale(), time.mjd()))))
                .toList();
        if (attempts.isEmpty() || most > MAX_ATTEMPTS) {
            throw new InvalidInputException("the campaign must make 1 to " + MAX_ATTEMPTS + " attempts");
        }
        return attempts;
    }

    <T> List<T> keep(List<T> successes) {
        int wanted = count.orElse(successes.size());
        if (successes.isEmpty() || wanted > successes.size()) {
            throw new InvalidInputException(
                    "the target is high enough at only " + successes.size() + " attempts; make more of them");
        }
        return IntStream.range(0, wanted)
                .mapToObj(i -> successes.get((int) ((long) i * successes.size() / wanted)))
                .toList();
    }
}
