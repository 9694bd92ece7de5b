package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Linearizes, solves and adjusts, until every adjustment is a small fraction of its sigma.
 *
 * @param convergence that fraction
 * @param outlierThreshold as in {@link EditedSolution#of}
 */
public record GaussNewton(int maxIterations, double convergence, double outlierThreshold) {

    /** The observations and their model. */
    public interface Problem {
        /** A row for each observation, with a column for each unknown, at these values of the unknowns. */
        List<Row> linearize(Map<String, Double> values);
    }

    /**
     * One iteration.
     *
     * @param values of the unknowns, once adjusted
     * @param largest the unknown that moved by the most sigmas
     */
    public record Step(
            int number,
            int count,
            EditedSolution solution,
            Map<String, Double> values,
            String largest,
            double largestSigmas,
            boolean converged) {}

    /** Gives the last iteration, and shows each to the listener. */
    public Step run(Problem problem, List<Unknown> unknowns, Consumer<Step> listener) {
        Map<String, Double> values = new LinkedHashMap<>();
        unknowns.forEach(unknown -> values.put(unknown.name(), unknown.start()));
        List<String> names = List.copyOf(values.keySet());
        for (int number = 1; ; number++) {
            List<Row> rows = problem.linearize(Map.copyOf(values));
            EditedSolution solution =
                    EditedSolution.of(rows, Unknown.priors(unknowns, values), names, outlierThreshold);
            Adjustment adjustment = solution.adjustment();
            int largest = 0;
            double largestSigmas = 0;
            for (int j = 0; j < names.size(); j++) {
                values.merge(names.get(j), adjustment.step(j), Double::sum);
                double sigmas = Math.abs(adjustment.step(j)) / adjustment.sigma(j);
                if (!(sigmas <= largestSigmas)) {
                    largest = j;
                    largestSigmas = sigmas;
                }
            }
            Step step = new Step(
                    number,
                    rows.size(),
                    solution,
                    Map.copyOf(values),
                    names.get(largest),
                    largestSigmas,
                    largestSigmas < convergence);
            listener.accept(step);
            if (step.converged || number == maxIterations) {
                return step;
            }
        }
    }
}
