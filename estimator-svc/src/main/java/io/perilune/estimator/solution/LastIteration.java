package io.perilune.estimator.solution;

import io.perilune.common.memory.Spill;
import io.perilune.common.text.Names;
import io.perilune.estimator.equations.Distance;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.LabelledRows;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.equations.SavedRow;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Stop;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.EditedSolution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** The last iteration of a fit or an update, from which its saved equations and its solution follow. */
public record LastIteration(GaussNewton.Outcome outcome, LabelledRows sorted, Priors priors, SolverOptions options) {

    /** The unknowns, each starting where the rows were formed. */
    public List<Unknown> columns() {
        return priors.unknowns().stream()
                .map(unknown -> unknown.startingAt(
                        Objects.requireNonNull(outcome.last().linearizedAt().get(unknown.name()))))
                .toList();
    }

    /** With the sigmas as they were finally scaled. */
    public List<SavedRow> rows() {
        return sorted.saved(outcome.last().rows(), edited());
    }

    public List<SavedBlock> blocks() {
        return SavedBlock.of(rows(), sorted, row -> sorted.scale(row, edited()));
    }

    /** Takes the value of each. */
    public Residuals residuals(IntToDoubleFunction value) {
        List<SavedRow> rows = rows();
        return new Residuals(Spill.view(
                rows.size(), i -> Residual.of(rows.get(i), value.applyAsDouble(i), sorted.scale(i, edited()))));
    }

    /** How far an unknown, by its number, is from where the rows were formed. */
    public double step(int unknown) {
        return outcome.stop() == Stop.BREAKDOWN ? 0 : edited().adjustment().step(unknown);
    }

    public Solved solved(
            EquationSet equations,
            Residuals residuals,
            List<Statistics> statistics,
            List<Distance> sets,
            List<String> warnings) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(edited().warnings());
        List<String> outliers = residuals.outliers();
        if (!outliers.isEmpty()) {
            all.add(outliers.size() + " outliers are left out, and marked in residuals.csv: " + Names.list(outliers));
        }
        if (outcome.stop() == Stop.BREAKDOWN) {
            all.add("the fit diverged after iteration " + outcome.last().number() + ", whose step is not taken: "
                    + outcome.cause());
        }
        return new Solved(
                equations,
                new Estimates(equations, priors, edited().adjustment(), outcome.values(), _ -> 1, options.jackknife()),
                outcome.stop(),
                residuals,
                statistics,
                options.grouping(),
                Solved.scales(options.grouping(), sorted.keys(), edited().weighted()),
                sorted.noise(),
                sets,
                all);
    }

    private EditedSolution edited() {
        return outcome.last().solution();
    }
}
