package io.perilune.estimator.leastsquares;

import io.perilune.common.Parallel;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A solution with its outliers left out.
 *
 * @param used which rows it rests on
 * @param scatterBefore the root mean square of residual over sigma for those rows
 * @param scatterAfter the same once the adjustment is made
 */
public record EditedSolution(Adjustment adjustment, BitSet used, double scatterBefore, double scatterAfter) {

    private static final int MOST_PASSES = 30;
    private static final int ROWS_PER_TASK = 2048;

    /**
     * Solves, leaves out the rows whose remainder exceeds the threshold times the scatter, and repeats until
     * the choice stands. It always starts from every row, so the answer does not depend on where a fit started.
     * The scatter is taken as at least 1, so that a row is never refused for being within its stated sigma.
     *
     * @param threshold 0 keeps every row
     */
    public static EditedSolution of(List<Row> rows, Triangle priors, List<String> names, double threshold) {
        BitSet used = new BitSet();
        used.set(0, rows.size());
        for (int pass = 1; ; pass++) {
            Adjustment adjustment = new Adjustment(fold(rows, used, priors), names);
            double[] after = rows.stream()
                    .mapToDouble(row -> adjustment.remainder(row.values()) / row.sigma())
                    .toArray();
            double scatter = rms(used, i -> after[i]);
            BitSet kept = new BitSet();
            IntStream.range(0, after.length)
                    .filter(i -> threshold == 0 || Math.abs(after[i]) <= threshold * Math.max(1, scatter))
                    .forEach(kept::set);
            if (kept.equals(used) || pass == MOST_PASSES) {
                return new EditedSolution(
                        adjustment,
                        used,
                        rms(used, i -> rows.get(i).residual() / rows.get(i).sigma()),
                        scatter);
            }
            used = kept;
        }
    }

    /** The tasks are of a fixed size and are merged in order, so the result is the same on any number of cores. */
    private static Triangle fold(List<Row> rows, BitSet used, Triangle priors) {
        Triangle whole = new Triangle(priors.size());
        whole.add(priors);
        Parallel.map(Math.ceilDiv(rows.size(), ROWS_PER_TASK), task -> {
                    Triangle part = new Triangle(priors.size());
                    IntStream.range(task * ROWS_PER_TASK, Math.min((task + 1) * ROWS_PER_TASK, rows.size()))
                            .filter(used::get)
                            .forEach(i -> part.add(
                                    rows.get(i).values(), 1 / rows.get(i).sigma()));
                    return part;
                })
                .forEach(whole::add);
        return whole;
    }

    private static double rms(BitSet used, IntToDoubleFunction value) {
        return Math.sqrt(
                used.stream().mapToDouble(value).map(x -> x * x).average().orElse(0));
    }
}
