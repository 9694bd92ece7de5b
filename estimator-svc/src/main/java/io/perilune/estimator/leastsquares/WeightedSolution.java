package io.perilune.estimator.leastsquares;

import io.perilune.common.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The solution of groups of blocks with their priors.
 *
 * @param scales what each group's sigmas were multiplied by
 */
public record WeightedSolution(Adjustment adjustment, List<Double> scales) {

    /** The scatter of fewer observations says too little about their sigmas. */
    private static final int MIN_TO_REWEIGHT = 20;

    private static final int MAX_PASSES = 20;
    private static final double SETTLED = 1e-3;
    private static final double MIN_SCALE = 1e-3;

    /** With re-weighting, each group's sigmas are scaled until its sum of squares equals its redundancy, as in Förstner's estimate of variance components. */
    public static WeightedSolution of(
            List<List<Block>> groups, SquareRootInformation priors, List<String> names, boolean reweight) {
        List<Block> merged = Parallel.map(groups.size(), g -> merge(groups.get(g)));
        List<Double> scales = Collections.nCopies(groups.size(), 1.0);
        for (int pass = 1; ; pass++) {
            SquareRootInformation whole = new SquareRootInformation(priors.size());
            whole.add(priors);
            for (int g = 0; g < merged.size(); g++) {
                merged.get(g).addTo(whole, 1 / scales.get(g));
            }
            Adjustment adjustment = new Adjustment(whole, names);
            List<Double> before = scales;
            List<Double> after = reweight
                    ? Parallel.map(merged.size(), g -> scale(merged.get(g), before.get(g), adjustment))
                    : before;
            if (pass == MAX_PASSES
                    || IntStream.range(0, after.size())
                            .allMatch(g -> Math.abs(after.get(g) / before.get(g) - 1) < SETTLED)) {
                return new WeightedSolution(adjustment, before);
            }
            scales = after;
        }
    }

    private static double scale(Block group, double before, Adjustment adjustment) {
        double redundancy = group.count() - group.leverage(adjustment) / (before * before);
        return group.count() < MIN_TO_REWEIGHT || redundancy < 1
                ? 1
                : Math.max(MIN_SCALE, Math.sqrt(group.sumOfSquares(adjustment::step) / redundancy));
    }

    private static Block merge(List<Block> blocks) {
        return blocks.size() == 1
                ? blocks.getFirst()
                : Block.of(
                        blocks.stream().flatMap(block -> block.rows().stream()).toList(),
                        blocks.stream().mapToInt(Block::count).sum());
    }
}
