package io.perilune.estimator.solution;

import io.perilune.estimator.equations.Distance;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.RangeWeights;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.fit.Stop;
import io.perilune.estimator.leastsquares.WeightedSolution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Equations with their solution, from a fit, an update or saved equations alike.
 *
 * @param residuals none if the equations have no rows
 * @param scales what re-weighting multiplied each group's sigmas by, or none without it
 * @param noise what the estimate of the weights found, if there was one
 * @param sets the saved equations that went into it
 */
public record Solved(
        EquationSet equations,
        Estimates estimates,
        Stop stop,
        Residuals residuals,
        List<Statistics> statistics,
        Grouping grouping,
        Map<Grouping.Key, Double> scales,
        List<RangeWeights.Component> noise,
        List<Distance> sets,
        List<String> warnings) {

    /** With more warnings, which come before its own. */
    public Solved with(List<String> earlier) {
        return new Solved(
                equations,
                estimates,
                stop,
                residuals,
                statistics,
                grouping,
                scales,
                noise,
                sets,
                Stream.concat(earlier.stream(), warnings.stream()).toList());
    }

    /** How many of a group's observations were used. */
    public int used(Grouping.Key group) {
        return equations.blocks().stream()
                .filter(block -> grouping.of(block.key()).equals(group))
                .mapToInt(SavedBlock::used)
                .sum();
    }

    /** The scale of each key, in their order. */
    static Map<Grouping.Key, Double> scales(Grouping grouping, List<Grouping.Key> keys, WeightedSolution weighted) {
        Map<Grouping.Key, Double> scales = new LinkedHashMap<>();
        for (int g = 0; grouping.reweight() && g < keys.size(); g++) {
            scales.put(keys.get(g), weighted.scales().get(g));
        }
        return scales;
    }
}
