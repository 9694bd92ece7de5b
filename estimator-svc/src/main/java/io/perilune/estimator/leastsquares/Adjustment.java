package io.perilune.estimator.leastsquares;

import java.util.List;
import java.util.stream.IntStream;

/** The solution of a triangle of equations, with its covariance. */
public final class Adjustment {

    private final Conditioning conditioning;
    private final double[] steps;
    private final double[] sigmas;

    /** R⁻¹, by rows. */
    private final double[][] inverse;

    /** Refuses equations that do not determine every unknown, and names those that they do not. */
    public Adjustment(Triangle equations, List<String> names) {
        int n = equations.size();
        conditioning = new Conditioning(equations, names);
        steps = new double[n];
        inverse = new double[n][n];
        for (int i = n - 1; i >= 0; i--) {
            double[] row = equations.row(i);
            steps[i] = row[n] / row[i];
            inverse[i][i] = 1 / row[i];
            for (int k = i + 1; k < n; k++) {
                double ratio = row[k] / row[i];
                steps[i] -= ratio * steps[k];
                for (int j = k; j < n; j++) {
                    inverse[i][j] -= ratio * inverse[k][j];
                }
            }
        }
        sigmas = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(covariance(i, i)))
                .toArray();
    }

    public double step(int i) {
        return steps[i];
    }

    public double sigma(int i) {
        return sigmas[i];
    }

    public double covariance(int i, int j) {
        double sum = 0;
        for (int k = Math.max(i, j); k < steps.length; k++) {
            sum += inverse[i][k] * inverse[j][k];
        }
        return sum;
    }

    public double correlation(int i, int j) {
        return i == j ? 1 : Math.clamp(covariance(i, j) / sigmas[i] / sigmas[j], -1, 1);
    }

    public Conditioning conditioning() {
        return conditioning;
    }
}
