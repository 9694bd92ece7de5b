package io.perilune.ephemeris.integration;

import java.util.List;

/** An array of running sums, each kept as a double and the round-off that it lacks (Knuth's two-sum). */
final class CompensatedSum {

    private final double[] large;
    private final double[] small;

    CompensatedSum(int length) {
        large = new double[length];
        small = new double[length];
    }

    /** Terms beyond this sum's length are ignored. */
    void add(double factor, double[] terms) {
        for (int i = 0; i < large.length; i++) {
            double term = factor * terms[i];
            double sum = large[i] + term;
            small[i] += lost(large[i], term, sum);
            large[i] = sum;
        }
    }

    void add(CompensatedSum other) {
        add(1, other.large);
        StormerCowell.addMultiple(small, 1, other.small);
    }

    void copySmallPart(double[] destination) {
        System.arraycopy(small, 0, destination, 0, small.length);
    }

    void addLargePartAndScale(double[] values, double scale) {
        for (int i = 0; i < large.length; i++) {
            values[i] = (values[i] + large[i]) * scale;
        }
    }

    /** Adds terms that are no larger than the round-off, to as many of the first sums. */
    void addSmall(double[] terms) {
        for (int i = 0; i < terms.length; i++) {
            small[i] += terms[i];
        }
    }

    /** The arrays themselves. */
    List<double[]> parts() {
        return List.of(large, small);
    }

    double largePart(int index) {
        return large[index];
    }

    /** What the rounded sum of a and b lacks. */
    static double lost(double a, double b, double sum) {
        double taken = sum - a;
        return (a - (sum - taken)) + (b - taken);
    }
}
