package io.perilune.estimator.leastsquares;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fitting.GaussianCurveFitter;
import org.hipparchus.fitting.WeightedObservedPoints;

/**
 * Residuals over their sigmas, counted in bins.
 *
 * @param outside how many lie in no bin
 * @param gaussian the one that fits the counts, which the tails hardly move (Slade 1971, VI)
 */
public record Histogram(List<Integer> counts, int outside, Optional<Gaussian> gaussian) {

    public static final double START = -6;
    public static final double WIDTH = 0.25;

    private static final int BINS = 48;
    private static final int MIN_TO_FIT = 50;
    private static final int MAX_ITERATIONS = 200;

    /** Its amplitude is in counts. */
    public record Gaussian(double amplitude, double mean, double sigma) {}

    public static Histogram of(double[] values) {
        int[] counts = new int[BINS];
        Arrays.stream(values)
                .map(value -> Math.floor((value - START) / WIDTH))
                .filter(bin -> bin >= 0 && bin < BINS)
                .forEach(bin -> counts[(int) bin]++);
        int inside = Arrays.stream(counts).sum();
        return new Histogram(
                Arrays.stream(counts).boxed().toList(),
                values.length - inside,
                inside < MIN_TO_FIT ? Optional.empty() : fit(counts));
    }

    private static Optional<Gaussian> fit(int[] counts) {
        WeightedObservedPoints points = new WeightedObservedPoints();
        IntStream.range(0, BINS).forEach(bin -> points.add(START + (bin + 0.5) * WIDTH, counts[bin]));
        try {
            double[] found = GaussianCurveFitter.create()
                    .withMaxIterations(MAX_ITERATIONS)
                    .fit(points.toList());
            // One narrower than a bin is not measured by the histogram.
            return Optional.of(new Gaussian(found[0], found[1], found[2]))
                    .filter(gaussian -> gaussian.sigma > WIDTH / 2 && gaussian.sigma < BINS * WIDTH);
        } catch (MathRuntimeException noFit) {
            return Optional.empty();
        }
    }
}
