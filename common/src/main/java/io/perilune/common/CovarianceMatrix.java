package io.perilune.common;

import java.util.List;

/** The covariance of some parameters, row by row, to be carried to what depends on them. */
public record CovarianceMatrix(List<Double> elements) {

    /** Of two quantities, given the derivatives of each by every parameter. */
    public double between(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            for (int j = 0; one[i] != 0 && j < other.length; j++) {
                sum += one[i] * elements.get(i * other.length + j) * other[j];
            }
        }
        return sum;
    }

    public double sigma(double[] partials) {
        return Math.sqrt(Math.max(0, between(partials, partials)));
    }
}
