package io.perilune.ephemeris.files;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Series of Chebyshev polynomials on -1 to 1. */
final class Chebyshev {

    private Chebyshev() {}

    /** Node j of this many, from 1 down to -1. Both ends are nodes, so neighbouring series meet. */
    static double node(int j, int count) {
        return Math.cos(Math.PI * j / (count - 1));
    }

    /** Gives the coefficients of the series through values at so many nodes. */
    static UnaryOperator<double[]> through(int count) {
        double[] cosines = new double[2 * (count - 1)];
        Arrays.setAll(cosines, i -> node(i, count));
        return values -> through(values, cosines);
    }

    private static double[] through(double[] values, double[] cosines) {
        int n = values.length - 1;
        double[] coefficients = new double[values.length];
        for (int k = 0; k <= n; k++) {
            // The first value is taken out and put back, which keeps its size out of the round-off.
            for (int j = 1; j <= n; j++) {
                coefficients[k] += (j == n ? 0.5 : 1) * (values[j] - values[0]) * cosines[j * k % (2 * n)];
            }
            coefficients[k] *= (k == 0 || k == n ? 1.0 : 2.0) / n;
        }
        coefficients[0] += values[0];
        return coefficients;
    }

    /** The coefficients of the integral from 0, which are one more. */
    static double[] integral(double[] series) {
        double[] a = Arrays.copyOf(series, series.length + 2);
        double[] b = new double[series.length + 1];
        for (int k = 1; k < b.length; k++) {
            b[k] = ((k == 1 ? 2 : 1) * a[k - 1] - a[k + 1]) / (2 * k);
            b[0] -= k % 2 == 1 ? 0 : k % 4 == 0 ? b[k] : -b[k];
        }
        return b;
    }
}
