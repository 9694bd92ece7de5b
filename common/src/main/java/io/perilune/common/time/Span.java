package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An interval of one time scale that includes both its ends. */
public record Span(Epoch start, Epoch end) {

    public Span {
        if (end.isBefore(start)) {
            throw new InvalidInputException("the span ends (" + end + ") before it starts (" + start + ")");
        }
    }

    /** The shortest span that holds them all. There must be at least one. */
    public static Span covering(Collection<Span> spans) {
        return new Span(
                Collections.min(spans.stream().map(Span::start).toList()),
                Collections.max(spans.stream().map(Span::end).toList()));
    }

    /** The same times as the fewest spans, in order. */
    public static List<Span> merged(Collection<Span> spans) {
        List<Span> merged = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparing(Span::start)).toList()) {
            if (merged.isEmpty() || !merged.getLast().contains(span.start)) {
                merged.add(span);
            } else if (merged.getLast().end.isBefore(span.end)) {
                merged.add(new Span(merged.removeLast().start, span.end));
            }
        }
        return merged;
    }

    public boolean contains(Epoch time) {
        return !time.isBefore(start) && !end.isBefore(time);
    }

    public boolean contains(Span other) {
        return contains(other.start) && contains(other.end);
    }

    public double days() {
        return end.daysSince(start);
    }

    public Span widenedByDays(double days) {
        return new Span(start.plusDays(-days), end.plusDays(days));
    }

    @Override
    public String toString() {
        return start + " to " + end;
    }

    /** Its start, and every step after that which it holds. */
    public List<Epoch> every(int stepSeconds, int most) {
        if (stepSeconds < 1) {
            throw new InvalidInputException("step_s", "the step must be at least a second");
        }
        long count = (long) Math.floor((end.secondsSince(start) + 1e-6) / stepSeconds) + 1;
        if (count > most) {
            throw new InvalidInputException(
                    "step_s",
                    "that step gives " + count + " times, and " + most
                            + " are allowed; lengthen it, or shorten the span");
        }
        return IntStream.range(0, (int) count)
                .mapToObj(i -> start.plusSeconds((double) i * stepSeconds))
                .toList();
    }
}
