package io.perilune.timescale.rotation;

import io.perilune.common.Parameter;
import java.util.LinkedHashMap;
import java.util.Map;

/** A number that is a constant plus multiples of parameters. */
public record Linear(double constant, Map<Parameter, Double> weights) {

    public static Linear of(double constant) {
        return new Linear(constant, Map.of());
    }

    public Linear plus(Linear other) {
        Map<Parameter, Double> sum = new LinkedHashMap<>(weights);
        other.weights.forEach((parameter, weight) -> sum.merge(parameter, weight, Double::sum));
        return new Linear(constant + other.constant, sum);
    }

    /** A parameter that is not among the changes has its own value. */
    public double at(Map<String, Double> changes) {
        double sum = constant;
        for (Map.Entry<Parameter, Double> term : weights.entrySet()) {
            sum += term.getValue()
                    * changes.getOrDefault(term.getKey().name(), term.getKey().value());
        }
        return sum;
    }
}
