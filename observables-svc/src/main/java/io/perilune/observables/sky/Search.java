package io.perilune.observables.sky;

import java.util.ArrayList;
import java.util.List;

/**
 * Follows a condition through consecutive intervals. It halves each until the margins at its ends leave no time for a change,
 * so it misses no graze that lasts over a second. Not thread-safe.
 */
public final class Search {

    private static final double SHORTEST_SECONDS = 1;

    /** The condition comes to hold, or ends, so many seconds after the moment. */
    public record Change(double seconds, boolean holds) {}

    private record Sample(double seconds, double margin) {
        boolean holds() {
            return margin > 0;
        }
    }

    private final Condition condition;
    private boolean started;
    private boolean holds;

    public Search(Condition condition) {
        this.condition = condition;
    }

    public Condition condition() {
        return condition;
    }

    /** At the end of the last interval. */
    public boolean holds() {
        return holds;
    }

    /** The changes in the next interval, in order. Its ends are in seconds after the moment. */
    public List<Change> through(Moment moment, double from, double to) {
        Sample first = sample(moment, from);
        Sample last = sample(moment, to);
        List<Change> changes = new ArrayList<>();
        // A leap second lies between two intervals.
        if (started && first.holds() != holds) {
            changes.add(new Change(from, first.holds()));
        }
        between(moment, first, last, changes);
        started = true;
        holds = last.holds();
        return changes;
    }

    private void between(Moment moment, Sample left, Sample right, List<Change> changes) {
        double width = right.seconds - left.seconds;
        double margins = Math.abs(left.margin) + Math.abs(right.margin);
        boolean differ = left.holds() != right.holds();
        if (width > SHORTEST_SECONDS && (differ || margins <= width)) {
            Sample middle = sample(moment, left.seconds + width / 2);
            between(moment, left, middle, changes);
            between(moment, middle, right, changes);
        } else if (differ) {
            changes.add(new Change(left.seconds + width * Math.abs(left.margin) / margins, right.holds()));
        }
    }

    private Sample sample(Moment moment, double seconds) {
        return new Sample(seconds, condition.margin().applyAsDouble(moment.after(seconds)));
    }
}
