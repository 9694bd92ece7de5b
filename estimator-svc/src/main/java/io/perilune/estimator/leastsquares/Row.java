package io.perilune.estimator.leastsquares;

import java.nio.DoubleBuffer;

/**
 * The equation of one observation.
 *
 * @param equation the derivatives of the computed value, and then the residual, observed minus computed
 */
public record Row(DoubleBuffer equation, double sigma) {

    public static Row of(double sigma, double... equation) {
        return new Row(DoubleBuffer.wrap(equation), sigma);
    }

    public double[] values() {
        return equation.array();
    }

    public double residual() {
        return equation.get(equation.limit() - 1);
    }
}
