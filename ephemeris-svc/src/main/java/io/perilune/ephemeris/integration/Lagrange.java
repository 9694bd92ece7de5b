package io.perilune.ephemeris.integration;

import java.util.Arrays;

/** Lagrange's polynomial through values at 0, 1, 2 and so on. */
final class Lagrange {
    private Lagrange() {}

    /** What each of so many values counts for at a place. */
    static double[] weights(int count, double place) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                weights[j] *= k == j ? 1 : (place - k) / (j - k);
            }
        }
        return weights;
    }
}
