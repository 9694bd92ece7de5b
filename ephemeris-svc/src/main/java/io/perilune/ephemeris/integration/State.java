package io.perilune.ephemeris.integration;

import java.util.Arrays;

/** The variables of {@link Equations}. The arrays are shared and written in place. */
final class State {

    final double[] positions;
    final double[] rates;
    final Remainders remainders;

    State(int positionCount, int rateCount) {
        this(positionCount, rateCount, new Remainders(0));
    }

    State(int positionCount, int rateCount, Remainders remainders) {
        this.remainders = remainders;
        positions = new double[positionCount];
        rates = new double[rateCount];
    }

    /** The positions, then the rates. */
    double[] flat() {
        double[] flat = Arrays.copyOf(positions, positions.length + rates.length);
        System.arraycopy(rates, 0, flat, positions.length, rates.length);
        return flat;
    }

    void set(double[] flat) {
        System.arraycopy(flat, 0, positions, 0, positions.length);
        System.arraycopy(flat, positions.length, rates, 0, rates.length);
    }
}
