package io.perilune.estimator.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/** Errors from the scatter of the solutions that each leave out one part of the observations. */
public final class Jackknife {

    /** Each of those has a prior at the whole solution, this many formal errors wide, for the unknowns that only the missing part determines. */
    private static final double LOOSE = 1e4;

    /** An unknown rests on one part if its error is this many times larger without it. */
    private static final double LOST = 30;

    private record Partial(RealVector steps, Covariance covariance) {}

    private final Adjustment whole;
    private final List<Partial> partials = new ArrayList<>();

    /** There must be at least two parts. */
    public Jackknife(List<List<Block>> parts, SquareRootInformation priors, Adjustment whole) {
        this.whole = whole;
        SquareRootInformation anchored = priors.copy();
        for (int j = 0; j < whole.size(); j++) {
            double[] equation = new double[whole.size() + 1];
            equation[j] = 1;
            equation[whole.size()] = whole.step(j);
            anchored.add(equation, 1 / (LOOSE * whole.sigma(j)));
        }
        leaveOutEach(parts, anchored);
    }

    /** Of the sum of the unknowns, each times its factor. Absent if that rests on a single part. */
    public OptionalDouble sigma(double[] factors) {
        double formal = whole.variance(factors);
        if (partials.stream().anyMatch(one -> one.covariance.variance(factors) > LOST * LOST * formal)) {
            return OptionalDouble.empty();
        }
        double[] sums = partials.stream()
                .mapToDouble(one -> IntStream.range(0, factors.length)
                        .mapToDouble(j -> factors[j] * one.steps.getEntry(j))
                        .sum())
                .toArray();
        double mean = Arrays.stream(sums).sum() / sums.length;
        return OptionalDouble.of(Math.sqrt((sums.length - 1.0)
                / sums.length
                * Arrays.stream(sums).map(sum -> Math.pow(sum - mean, 2)).sum()));
    }

    /** By halves, so that each part is folded a few times only. */
    private void leaveOutEach(List<List<Block>> parts, SquareRootInformation others) {
        if (parts.size() == 1) {
            partials.add(new Partial(new ArrayRealVector(others.solve()), new Covariance(others.inverse())));
            return;
        }
        List<List<List<Block>>> halves =
                List.of(parts.subList(0, parts.size() / 2), parts.subList(parts.size() / 2, parts.size()));
        for (int half = 0; half < 2; half++) {
            SquareRootInformation with = others.copy();
            halves.get(1 - half).forEach(part -> part.forEach(block -> block.addTo(with, 1)));
            leaveOutEach(halves.get(half), with);
        }
    }
}
