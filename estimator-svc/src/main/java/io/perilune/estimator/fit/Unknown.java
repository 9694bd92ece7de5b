package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Triangle;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A parameter to estimate.
 *
 * @param nominal the job's own value, without its offset
 * @param truth what the observations were simulated from, if all of them were
 */
public record Unknown(
        String name, String unit, double start, double nominal, OptionalDouble truth, Optional<Prior> prior) {

    /** A Gaussian for what is known beforehand. */
    public record Prior(double mean, double sigma) {}

    public static Unknown of(String name, double start, Optional<Prior> prior) {
        return new Unknown(name, "1", start, start, OptionalDouble.empty(), prior);
    }

    /** The equations of the priors, about these values. */
    public static Triangle priors(List<Unknown> unknowns, Map<String, Double> values) {
        Triangle triangle = new Triangle(unknowns.size());
        for (int j = 0; j < unknowns.size(); j++) {
            Unknown unknown = unknowns.get(j);
            double[] equation = new double[unknowns.size() + 1];
            equation[j] = 1;
            unknown.prior.ifPresent(prior -> {
                equation[unknowns.size()] = prior.mean - Objects.requireNonNull(values.get(unknown.name));
                triangle.add(equation, 1 / prior.sigma);
            });
        }
        return triangle;
    }
}
