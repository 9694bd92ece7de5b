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
 */
public record GaussNewton(int maxIterations, double convergence, EditedSolution.Rules rules) {

    /** The observations and their model. */
    public interface Problem {
        /** A row for each observation, with a column for each unknown, at these values of the unknowns. */
        List<Row> linearize(Map<String, Double> values);

        /** Rows that are re-weighted together. It is asked only once they have been linearized. */
        default int groupOf(int row) {
            return 0;
        }
    }

    /**
     * One iteration.
     *
     * @param linearizedAt the values that its rows are about
     * @param values of the unknowns, once adjusted
     * @param largest the unknown that moved by the most sigmas
     */
    public record Step(
            int number,
            List<Row> rows,
            Map<String, Double> linearizedAt,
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
            Map<String, Double> before = Map.copyOf(values);
            List<Row> rows = problem.linearize(before);
            EditedSolution solution =
                    EditedSolution.of(rows, problem::groupOf, Unknown.priors(unknowns, values), names, rules);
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
                    rows,
                    before,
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
