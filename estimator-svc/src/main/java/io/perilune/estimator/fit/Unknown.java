package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Triangle;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A parameter to estimate. */
public record Unknown(String name, String unit, double start, Optional<Prior> prior) {

    /** A Gaussian for what is known beforehand. */
    public record Prior(double mean, double sigma) {}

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
