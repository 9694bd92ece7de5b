package io.perilune.ephemeris.files;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Series of Chebyshev polynomials on -1 to 1. */
final class Chebyshev {

    private Chebyshev() {}

    /** The value at x of the series whose coefficients start at an offset, and its slope there. */
    static double[] valueAndSlope(DoubleBuffer data, int offset, int count, double x) {
        double b1 = 0;
        double b2 = 0;
        double d1 = 0;
        double d2 = 0;
        for (int k = count - 1; k >= 1; k--) {
            double b = data.get(offset + k) + 2 * x * b1 - b2;
            double d = 2 * b1 + 2 * x * d1 - d2;
            b2 = b1;
            b1 = b;
            d2 = d1;
            d1 = d;
        }
        return new double[] {data.get(offset) + (x * b1 - b2), b1 + x * d1 - d2};
    }

    /** Node j of this many, from 1 down to -1. Both ends are nodes, so neighbouring series meet. */
    static double node(int j, int count) {
        return Math.cos(Math.PI * j / (count - 1));
    }

    /** The coefficients of the series through values at the nodes. */
    static double[] through(double[] values) {
        int n = values.length - 1;
        double[] cosines = new double[2 * n];
        Arrays.setAll(cosines, i -> node(i, values.length));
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
}
