package io.perilune.observables.reduction;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.util.Optional;

/**
 * A stretch of UTC, which may be open at either end.
 *
 * @param from the first launch that it covers
 * @param to the first that it no longer covers
 */
public record Period(Optional<Epoch> from, Optional<Epoch> to) {

    public Period {
        if (from.isPresent() && to.isPresent() && !from.get().isBefore(to.get())) {
            throw new InvalidInputException("the period ends (" + to.get() + ") before it starts (" + from.get() + ")");
        }
    }

    /** From two times in UTC, either of which may be empty. */
    public static Period of(String from, String to) {
        return new Period(limit(from), limit(to));
    }

    public boolean covers(Epoch utc) {
        return from.filter(utc::isBefore).isEmpty() && to.map(utc::isBefore).orElse(true);
    }

    /** To end a description with. */
    String inWords() {
        return from.map(time -> " from " + time).orElse("")
                + to.map(time -> " until " + time).orElse("");
    }

    private static Optional<Epoch> limit(String text) {
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(TimeText.parse(text, TimeScale.UTC).requireScale(TimeScale.UTC));
    }
}
