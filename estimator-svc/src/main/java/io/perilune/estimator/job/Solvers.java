package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.proto.estimator.v1.Solver;

/** Reads a job's {@code solver}. */
public final class Solvers {

    private Solvers() {}

    public static SolverOptions of(Solver message) {
        Grouping grouping = Grouping.of(message.getReweight(), message.getReweightByList(), "solver.reweight_by");
        return InvalidInputException.inField(
                "solver",
                () -> new SolverOptions(
                        iteration(message, grouping),
                        grouping,
                        Fields.within(message.getNightSigmaM(), 0, 1e6, "night_sigma_m"),
                        message.getJackknife(),
                        !message.hasSaveRows() || message.getSaveRows()));
    }

    private static GaussNewton iteration(Solver message, Grouping grouping) {
        double threshold = message.hasOutlierThreshold() ? message.getOutlierThreshold() : 5;
        return new GaussNewton(
                (int) Fields.within(
                        message.hasMaxIterations() ? message.getMaxIterations() : 10, 1, 1000, "max_iterations"),
                Fields.within(message.hasConvergence() ? message.getConvergence() : 0.05, 1e-9, 1, "convergence"),
                (int) Fields.within(
                        message.hasMaxStalledIterations() ? message.getMaxStalledIterations() : 4,
                        0,
                        1000,
                        "max_stalled_iterations"),
                new EditedSolution.Rules(
                        threshold == 0 ? 0 : Fields.within(threshold, 2, 1e9, "outlier_threshold"),
                        grouping.reweight(),
                        message.getHuberThreshold() == 0
                                ? 0
                                : Fields.within(message.getHuberThreshold(), 0.5, 100, "huber_threshold")));
    }
}
