package io.perilune.estimator.leastsquares;

import io.perilune.common.Parallel;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/**
 * A solution with its outliers left out.
 *
 * @param used which rows it rests on
 * @param scatterBefore the root mean square of residual over sigma for those rows
 * @param scatterAfter the same once the adjustment is made
 */
public record EditedSolution(WeightedSolution weighted, BitSet used, double scatterBefore, double scatterAfter) {

    private static final int MOST_PASSES = 50;
    private static final int ROWS_PER_BLOCK = 2048;

    /**
     * How to edit and weight.
     *
     * @param threshold 0 keeps every row
     */
    public record Rules(double threshold, boolean reweight) {}

    /**
     * Solves, leaves out the rows whose remainder exceeds the threshold times the scatter, and repeats until
     * the choice stands. It always starts from every row, so the answer does not depend on where a fit started.
     * The scatter is taken as at least 1, so that a row is never refused for being within its stated sigma.
     *
     * @param groupOf each row's group, numbered from 0 with no gap
     */
    public static EditedSolution of(
            List<Row> rows, IntUnaryOperator groupOf, Triangle priors, List<String> names, Rules rules) {
        // Blocks are of a fixed size and are merged in order, so the result is the same on any number of cores.
        List<List<List<Integer>>> parts = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(groupOf::applyAsInt, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream()
                        .gather(Gatherers.windowFixed(ROWS_PER_BLOCK))
                        .toList())
                .toList();
        Map<List<Integer>, Block> folded = new ConcurrentHashMap<>();
        BitSet used = new BitSet();
        used.set(0, rows.size());
        for (int pass = 1; ; pass++) {
            WeightedSolution solution =
                    WeightedSolution.of(blocks(rows, parts, used, folded), priors, names, rules.reweight);
            IntToDoubleFunction sigma =
                    i -> rows.get(i).sigma() * solution.scales().get(groupOf.applyAsInt(i));
            double[] after = IntStream.range(0, rows.size())
                    .mapToDouble(i -> rows.get(i).remainder(solution.adjustment()::step) / sigma.applyAsDouble(i))
                    .toArray();
            double scatter = rms(used, i -> after[i]);
            BitSet kept = new BitSet();
            IntStream.range(0, after.length)
                    .filter(i -> rules.threshold == 0 || Math.abs(after[i]) <= rules.threshold * Math.max(1, scatter))
                    .forEach(kept::set);
            if (kept.equals(used) || pass == MOST_PASSES) {
                return new EditedSolution(
                        solution, used, rms(used, i -> rows.get(i).residual() / sigma.applyAsDouble(i)), scatter);
            }
            used = kept;
        }
    }

    public Adjustment adjustment() {
        return weighted.adjustment();
    }

    /** A block whose rows are the same as in an earlier pass is not folded again. */
    private static List<List<Block>> blocks(
            List<Row> rows, List<List<List<Integer>>> parts, BitSet used, Map<List<Integer>, Block> folded) {
        List<List<List<Integer>>> taken = parts.stream()
                .map(group -> group.stream()
                        .map(part -> part.stream().filter(used::get).toList())
                        .toList())
                .toList();
        List<List<Integer>> missing = taken.stream()
                .flatMap(List::stream)
                .filter(part -> !folded.containsKey(part))
                .toList();
        Parallel.map(
                missing.size(),
                k -> folded.computeIfAbsent(
                        missing.get(k),
                        part -> Block.of(part.stream().map(rows::get).toList(), part.size())));
        return taken.stream()
                .map(group -> group.stream()
                        .map(part -> Objects.requireNonNull(folded.get(part)))
                        .toList())
                .toList();
    }

    private static double rms(BitSet used, IntToDoubleFunction value) {
        return Math.sqrt(
                used.stream().mapToDouble(value).map(x -> x * x).average().orElse(0));
    }
}
