package io.perilune.common.table;

import io.perilune.common.time.Epoch;

/** Equally spaced instants, numbered from an origin in both directions. */
public record Grid(Epoch origin, int stepSeconds) {

    public Epoch timeOf(int row) {
        return origin.plusSeconds((double) row * stepSeconds);
    }

    /** The row at or before the time, to the second. */
    public int rowAt(Epoch time) {
        return Math.toIntExact(Math.floorDiv(time.wholeSecondsSince(origin), stepSeconds));
    }

    /** The first row that interpolation at this time reads. */
    public int firstRowFor(Epoch time) {
        return rowAt(time) - Everett.ROWS_BEFORE;
    }

    /** The last row that interpolation at this time reads. */
    public int lastRowFor(Epoch time) {
        return firstRowFor(time) + Everett.ROWS - 1;
    }

    public Everett interpolationAt(Epoch time) {
        long seconds = Math.floorMod(time.wholeSecondsSince(origin), stepSeconds);
        double phase = (seconds + (time.fraction() - origin.fraction())) / stepSeconds;
        return new Everett(firstRowFor(time), phase, stepSeconds);
    }
}
