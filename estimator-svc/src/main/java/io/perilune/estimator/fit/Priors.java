package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Covariance;
import io.perilune.estimator.leastsquares.SquareRootInformation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that is known of the unknowns beforehand. */
public record Priors(List<Unknown> unknowns, List<Relation> relations) {

    /** A sum of unknowns, each times its factor, with a Gaussian error. */
    public record Relation(Map<String, Double> factors, double value, double sigma) {

        /** The terms of the parameters that are held move to the other side. */
        public Relation holding(Map<String, Double> held) {
            Map<String, Double> free = new TreeMap<>(factors);
            double fixed = free.entrySet().stream()
                    .mapToDouble(term -> term.getValue() * held.getOrDefault(term.getKey(), 0.0))
                    .sum();
            free.keySet().removeAll(held.keySet());
            return new Relation(free, value - fixed, sigma);
        }
    }

    public List<String> names() {
        return unknowns.stream().map(Unknown::name).toList();
    }

    /** About these values. */
    public SquareRootInformation equations(Map<String, Double> values) {
        SquareRootInformation triangle = new SquareRootInformation(unknowns.size());
        for (Relation relation : all()) {
            double[] equation = new double[unknowns.size() + 1];
            Arrays.setAll(
                    equation,
                    j -> j < unknowns.size()
                            ? relation.factors.getOrDefault(unknowns.get(j).name(), 0.0)
                            : misfit(relation, values));
            triangle.add(equation, 1 / relation.sigma);
        }
        return triangle;
    }

    /** Of misfit over sigma. */
    double sumOfSquares(Map<String, Double> values) {
        return all().stream()
                .mapToDouble(relation -> Math.pow(misfit(relation, values) / relation.sigma, 2))
                .sum();
    }

    /** With what the considered unknowns add. */
    public Covariance widened(Adjustment adjustment) {
        SortedMap<Integer, Double> sigmas = new TreeMap<>();
        for (int j = 0; j < unknowns.size(); j++) {
            if (unknowns.get(j).considered()) {
                sigmas.put(j, unknowns.get(j).prior().orElseThrow().sigma());
            }
        }
        return adjustment.considering(sigmas);
    }

    private List<Relation> all() {
        return Stream.concat(
                        unknowns.stream()
                                .flatMap(unknown -> unknown
                                        .prior()
                                        .map(prior -> new Relation(
                                                Map.of(unknown.name(), 1.0), prior.mean(), prior.sigmaInEquations()))
                                        .stream()),
                        relations.stream())
                .toList();
    }

    private static double misfit(Relation relation, Map<String, Double> values) {
        return relation.value
                - new TreeMap<>(relation.factors)
                        .entrySet().stream()
                                .mapToDouble(
                                        term -> term.getValue() * Objects.requireNonNull(values.get(term.getKey())))
                                .sum();
    }
}
