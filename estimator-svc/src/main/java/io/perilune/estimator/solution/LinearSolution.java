package io.perilune.estimator.solution;

import io.perilune.estimator.equations.Distance;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Merge;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Stop;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.WeightedSolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Solves merged equations, with nothing integrated and no outlier judged again. */
public final class LinearSolution {

    private LinearSolution() {}

    /** It is refused if it lies too far from where any of the sets was formed. */
    public static Solved of(
            Merge merge, EquationSet equations, List<Priors.Relation> relations, Grouping grouping, boolean jackknife) {
        Map<Grouping.Key, List<Block>> groups = equations.blocks().stream()
                .collect(Collectors.groupingBy(
                        block -> grouping.of(block.key()),
                        LinkedHashMap::new,
                        Collectors.mapping(SavedBlock::equations, Collectors.toList())));
        Priors priors = new Priors(equations.columns(), relations);
        WeightedSolution weighted = WeightedSolution.of(
                List.copyOf(groups.values()),
                priors.equations(equations.values()),
                priors.names(),
                grouping.reweight());
        Adjustment adjustment = weighted.adjustment();
        Map<String, Double> values = new HashMap<>();
        for (int j = 0; j < adjustment.size(); j++) {
            values.put(
                    equations.columns().get(j).name(),
                    equations.columns().get(j).start() + adjustment.step(j));
        }
        Map<String, Double> all = new HashMap<>(equations.held());
        all.putAll(values);
        List<Distance> distances = merge.parts().stream()
                .map(part -> Distance.of(part.moved(part.columns(), part.held(), merge.scales()), all))
                .toList();
        List<String> warnings = new ArrayList<>(merge.warnings());
        warnings.addAll(Distance.judge(distances, distances.size() == 1));
        warnings.addAll(weighted.warnings());

        Map<Grouping.Key, Double> scales = Solved.scales(grouping, List.copyOf(groups.keySet()), weighted);
        ToDoubleFunction<SavedBlock> scale = block -> scales.getOrDefault(grouping.of(block.key()), 1.0);
        Residuals predicted = new Residuals(equations.rows().stream()
                .map(saved -> {
                    double own = scales.getOrDefault(grouping.of(saved.label()), 1.0);
                    return new Residual(
                            saved.label(),
                            saved.row().remainder(adjustment::step),
                            saved.row().sigma() * own,
                            own,
                            saved.robustWeight(),
                            saved.used());
                })
                .toList());
        if (!equations.hasRows()) {
            warnings.add("some of the equations were saved without their rows, so there are no predicted residuals");
        }
        return new Solved(
                equations,
                new Estimates(equations, priors, adjustment, values, scale, jackknife),
                Stop.LINEAR,
                predicted,
                equations.hasRows()
                        ? predicted.statistics()
                        : Statistics.ofBlocks(equations.blocks(), adjustment::step, scale),
                grouping,
                scales,
                List.of(),
                distances,
                warnings);
    }
}
