package io.perilune.estimator.leastsquares;

import io.perilune.common.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The solution of groups of blocks with their priors.
 *
 * @param scales what each group's sigmas were multiplied by
 * @param settled false if re-weighting was still changing them at its last pass
 */
public record WeightedSolution(Adjustment adjustment, List<Double> scales, boolean settled) {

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
            boolean settled = IntStream.range(0, after.size())
                    .allMatch(g -> Math.abs(after.get(g) / before.get(g) - 1) < SETTLED);
            if (settled || pass == MAX_PASSES) {
                return new WeightedSolution(adjustment, before, settled);
            }
            scales = after;
        }
    }

    /** What the user should know. */
    public List<String> warnings() {
        return settled
                ? List.of()
                : List.of("re-weighting had not settled after its " + MAX_PASSES
                        + " passes, so the scales of the sigmas are uncertain; divide the series less finely");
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
