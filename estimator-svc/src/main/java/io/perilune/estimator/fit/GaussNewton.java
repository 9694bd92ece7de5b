package io.perilune.estimator.fit;

import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.leastsquares.SquareRootInformation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Linearizes, solves and adjusts, until every adjustment is a small fraction of its sigma. An adjustment that makes
 * the fit worse is halved until it does not.
 *
 * @param convergence that fraction
 * @param maxStalled how many steps in a row may fail to lower the sum of squares, or 0 for any number
 */
public record GaussNewton(int maxIterations, double convergence, int maxStalled, EditedSolution.Rules rules) {

    private static final int MAX_HALVINGS = 8;

    /** How often one iteration may learn new weights. Each time leaves about a tenth of their error. */
    private static final int MAX_WEIGHTINGS = 8;

    /** A sum of squares must grow by this factor, and by 1 more, to count as worse. Round-off alone can raise it a little. */
    private static final double WORSE = 1.01;

    /** Over a step of fewer sigmas the partial derivatives are kept, once. If they changed within it, no covariance would mean anything. */
    private static final double NEAR_SIGMAS = 5;

    /** The observations and their model. What the rows are is asked only once they have been linearized. */
    public interface Problem {

        /** A row for each observation, with a column for each unknown, at these values of the unknowns. */
        List<Row> linearize(Map<String, Double> values);

        /** The same, at values so near those of these rows that their partial derivatives may serve again. */
        default List<Row> near(Map<String, Double> values, List<Row> rows) {
            return linearize(values);
        }

        /** What the rows are. */
        default EditedSolution.Sorting sorting() {
            return _ -> 0;
        }

        /** Further equations about these values, which are neither edited nor re-weighted. */
        default List<Block> fixedEquations(Map<String, Double> values) {
            return List.of();
        }

        /** Whether a step's rows are known to hold at its adjusted values too, so that they need not be formed again. */
        default boolean holdsOver(Step step) {
            return false;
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
            int halvings) {}

    /**
     * How the iteration ended.
     *
     * @param cause of a breakdown, and else empty
     */
    public record Outcome(Step last, Stop stop, String cause) {

        /** After a breakdown, they are the last at which the model could be computed. */
        public Map<String, Double> values() {
            return stop == Stop.BREAKDOWN ? last.linearizedAt : last.values;
        }
    }

    /** The fall is that of the sum of squares, from the point before. */
    private record Point(Map<String, Double> values, List<Row> rows, int halvings, double fall) {}

    /** What is kept of an iteration to judge the next by. Its rows are not, since they may fill half the memory. */
    private record Move(
            Map<String, Double> from, Map<String, Double> to, EditedSolution solution, double sumOfSquares) {}

    /** Shows each iteration to the listener. */
    public Outcome run(Problem problem, Priors priors, Consumer<Step> listener) {
        Point point = start(problem, priors);
        double aboveLowest = 0;
        int stalled = 0;
        boolean kept = false;
        for (int number = 1; ; number++) {
            Step step = solve(number, point, problem, priors);
            listener.accept(step);
            aboveLowest = Math.max(0, aboveLowest - point.fall);
            stalled = number > 1 && (aboveLowest > 0 || point.fall <= 0) ? stalled + 1 : 0;
            Optional<Stop> stop = stop(step, problem, stalled);
            if (stop.isPresent()) {
                return new Outcome(step, stop.get(), "");
            }
            Move move = new Move(
                    step.linearizedAt,
                    step.values,
                    step.solution,
                    sumOfSquares(step.solution, step.rows, step.linearizedAt, problem, priors));
            kept = !kept && step.largestSigmas < NEAR_SIGMAS;
            try {
                point = damped(problem, priors, move, kept ? near(problem, point.rows) : problem::linearize);
            } catch (BreakdownException e) {
                Point again = new Point(move.from, problem.linearize(move.from), 0, 0);
                return new Outcome(
                        solve(number, again, problem, priors), Stop.BREAKDOWN, String.valueOf(e.getMessage()));
            }
        }
    }

    private Optional<Stop> stop(Step step, Problem problem, int stalled) {
        if (step.largestSigmas < convergence) {
            return Optional.of(Stop.SMALL_STEPS);
        }
        if (problem.holdsOver(step)) {
            return Optional.of(Stop.LINEAR);
        }
        if (maxStalled > 0 && stalled >= maxStalled) {
            return Optional.of(Stop.NO_DECREASE);
        }
        return step.number == maxIterations ? Optional.of(Stop.ITERATION_LIMIT) : Optional.empty();
    }

    /** The priors, with any fixed equations. */
    private static SquareRootInformation known(Problem problem, Priors priors, Map<String, Double> values) {
        SquareRootInformation known = priors.equations(values);
        problem.fixedEquations(values).forEach(block -> block.addTo(known, 1));
        return known;
    }

    /** With the choice of rows and the weights of a solution. */
    private static double sumOfSquares(
            EditedSolution weights, List<Row> rows, Map<String, Double> values, Problem problem, Priors priors) {
        return weights.sumOfSquares(problem.sorting().weighted(rows), problem.sorting())
                + priors.sumOfSquares(values)
                + problem.fixedEquations(values).stream()
                        .mapToDouble(block -> block.sumOfSquares(_ -> 0))
                        .sum();
    }

    private static Point start(Problem problem, Priors priors) {
        Map<String, Double> values =
                priors.unknowns().stream().collect(Collectors.toMap(Unknown::name, Unknown::start));
        return new Point(values, problem.linearize(values), 0, 0);
    }

    private static Function<Map<String, Double>, List<Row>> near(Problem problem, List<Row> rows) {
        return values -> problem.near(values, rows);
    }

    private static Point damped(
            Problem problem, Priors priors, Move move, Function<Map<String, Double>, List<Row>> linearize) {
        Map<String, Double> values = new HashMap<>(move.to);
        for (int halvings = 0; ; halvings++) {
            try {
                List<Row> rows = linearize.apply(Map.copyOf(values));
                double sum = sumOfSquares(move.solution, rows, values, problem, priors);
                if (halvings == MAX_HALVINGS || sum <= WORSE * move.sumOfSquares + 1) {
                    return new Point(Map.copyOf(values), rows, halvings, move.sumOfSquares - sum);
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
        EditedSolution.Sorting sorting = problem.sorting();
        SquareRootInformation known = known(problem, priors, at.values);
        EditedSolution solution;
        int weightings = 0;
        do {
            solution = EditedSolution.of(sorting.weighted(at.rows), sorting, known, names, rules);
        } while (weightings++ < MAX_WEIGHTINGS && sorting.learn(at.rows, solution));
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
                sorting.weighted(at.rows),
                at.values,
                solution,
                Map.copyOf(values),
                names.get(largest),
                largestSigmas,
                at.halvings);
    }
}
