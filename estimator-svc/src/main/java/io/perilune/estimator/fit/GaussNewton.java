package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Linearizes, solves and adjusts, until every adjustment is a small fraction of its sigma. An adjustment that makes
 * the fit worse is halved until it does not.
 *
 * @param convergence that fraction
 */
public record GaussNewton(int maxIterations, double convergence, EditedSolution.Rules rules) {

    private static final int MAX_HALVINGS = 8;

    /** A sum of squares must grow by this factor, and by 1 more, to count as worse. Round-off alone can raise it a little. */
    private static final double WORSE = 1.01;

    /** The observations and their model. What the rows are is asked only once they have been linearized. */
    public interface Problem extends EditedSolution.Sorting {

        /** A row for each observation, with a column for each unknown, at these values of the unknowns. */
        List<Row> linearize(Map<String, Double> values);

        @Override
        default int groupOf(int row) {
            return 0;
        }
    }

    /** The model cannot be computed at the values that an adjustment gave. */
    public static final class BreakdownException extends RuntimeException {

        private static final long serialVersionUID = 1;

        public BreakdownException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /**
     * One iteration.
     *
     * @param linearizedAt the values that its rows are about
     * @param values of the unknowns, once adjusted
     * @param largest the unknown that moved by the most sigmas
     * @param halvings of the adjustment before it
     */
    public record Step(
            int number,
            List<Row> rows,
            Map<String, Double> linearizedAt,
            EditedSolution solution,
            Map<String, Double> values,
            String largest,
            double largestSigmas,
            boolean converged,
            int halvings) {}

    private record Point(Map<String, Double> values, List<Row> rows, int halvings) {}

    /** What is kept of an iteration to judge the next by. Its rows are not, since they may fill half the memory. */
    private record Move(
            Map<String, Double> from, Map<String, Double> to, EditedSolution solution, double sumOfSquares) {}

    /** Gives the last iteration, and shows each to the listener. */
    public Step run(Problem problem, Priors priors, Consumer<Step> listener) {
        Optional<Move> move = Optional.empty();
        for (int number = 1; ; number++) {
            Step step = solve(
                    number,
                    move.isPresent() ? damped(problem, priors, move.get()) : start(problem, priors),
                    problem,
                    priors);
            listener.accept(step);
            if (step.converged || number == maxIterations) {
                return step;
            }
            move = Optional.of(new Move(
                    step.linearizedAt,
                    step.values,
                    step.solution,
                    step.solution.sumOfSquares(step.rows, problem) + priors.sumOfSquares(step.linearizedAt)));
        }
    }

    private static Point start(Problem problem, Priors priors) {
        Map<String, Double> values =
                priors.unknowns().stream().collect(Collectors.toMap(Unknown::name, Unknown::start));
        return new Point(values, problem.linearize(values), 0);
    }

    private static Point damped(Problem problem, Priors priors, Move move) {
        Map<String, Double> values = new HashMap<>(move.to);
        for (int halvings = 0; ; halvings++) {
            try {
                List<Row> rows = problem.linearize(Map.copyOf(values));
                if (halvings == MAX_HALVINGS
                        || move.solution.sumOfSquares(rows, problem) + priors.sumOfSquares(values)
                                <= WORSE * move.sumOfSquares + 1) {
                    return new Point(Map.copyOf(values), rows, halvings);
                }
            } catch (BreakdownException e) {
                if (halvings == MAX_HALVINGS) {
                    throw e;
                }
            }
            move.from.forEach((name, from) -> values.merge(name, from, (a, b) -> (a + b) / 2));
        }
    }

    private Step solve(int number, Point at, Problem problem, Priors priors) {
        List<String> names = priors.names();
        EditedSolution solution = EditedSolution.of(at.rows, problem, priors.equations(at.values), names, rules);
        Adjustment adjustment = solution.adjustment();
        Map<String, Double> values = new HashMap<>(at.values);
        int largest = 0;
        double largestSigmas = 0;
        for (int j = 0; j < names.size(); j++) {
            values.merge(names.get(j), adjustment.step(j), Double::sum);
            Unknown unknown = priors.unknowns().get(j);
            double sigmas = Math.abs(adjustment.step(j))
                    / (unknown.considered() ? unknown.prior().orElseThrow().sigma() : adjustment.sigma(j));
            if (!(sigmas <= largestSigmas)) {
                largest = j;
                largestSigmas = sigmas;
            }
        }
        return new Step(
                number,
                at.rows,
                at.values,
                solution,
                Map.copyOf(values),
                names.get(largest),
                largestSigmas,
                largestSigmas < convergence,
                at.halvings);
    }
}
