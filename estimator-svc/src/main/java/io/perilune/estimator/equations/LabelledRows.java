package io.perilune.estimator.equations;

import io.perilune.common.memory.Spill;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What the labels of some rows say to the solver: which rows count, which are re-weighted together, and which share a night. */
public final class LabelledRows implements EditedSolution.Sorting {

    private final List<Label> labels;
    private final double nightSigma;
    private final BitSet replaced = new BitSet();
    private final BitSet ranges = new BitSet();
    private final Map<Grouping.Key, Integer> numbers = new LinkedHashMap<>();
    private final int[] groups;
    private final int[] nights;
    private final Optional<RangeWeights> estimated;

    /**
     * Sorts the rows.
     *
     * @param nightSigma the part of each laser range's sigma that its night shares, in metres
     * @param toEstimate present if the residuals are to choose the weights of each apparatus instead
     */
    public LabelledRows(
            List<Label> labels, Grouping grouping, double nightSigma, Optional<Apparatus.Changes> toEstimate) {
        this.labels = labels;
        this.nightSigma = nightSigma;
        groups = new int[labels.size()];
        for (int row = 0; row < groups.length; row++) {
            Label label = labels.get(row);
            groups[row] = numbers.computeIfAbsent(grouping.of(label), _ -> numbers.size());
            replaced.set(row, !label.counts());
            ranges.set(row, label.isLaserRange());
        }
        nights = nightSigma > 0 || toEstimate.isPresent()
                ? Nights.of(labels)
                : IntStream.range(0, groups.length).toArray();
        estimated = toEstimate.map(changes -> new RangeWeights(labels, nights, changes));
    }

    public List<Label> labels() {
        return labels;
    }

    /** What each group is. */
    public List<Grouping.Key> keys() {
        return List.copyOf(numbers.keySet());
    }

    @Override
    public int groupOf(int row) {
        return groups[row];
    }

    @Override
    public boolean counts(int row) {
        return !replaced.get(row);
    }

    @Override
    public int sessionOf(int row) {
        return nights[row];
    }

    @Override
    public double sharedSigma(int row) {
        return estimated.map(weights -> weights.sharedSigma(row)).orElse(ranges.get(row) ? nightSigma : 0);
    }

    @Override
    public List<Row> weighted(List<Row> rows) {
        return estimated
                .map(weights -> Spill.view(rows.size(), i -> weights.weighted(i, rows.get(i))))
                .orElse(rows);
    }

    @Override
    public boolean learn(List<Row> rows, EditedSolution solution) {
        return estimated.isPresent() && estimated.get().learn(rows, solution);
    }

    /** What the estimate of the weights has found, if there is one. */
    public List<RangeWeights.Component> noise() {
        return estimated.map(RangeWeights::components).orElse(List.of());
    }

    /** The rows with the sigmas and weights that a solution gave them. Each is made when it is asked for. */
    public List<SavedRow> saved(List<Row> rows, EditedSolution solution) {
        return Spill.view(rows.size(), i -> {
            Row row = rows.get(i);
            return new SavedRow(
                    labels.get(i),
                    row.withSigma(row.sigma() * scale(i, solution)),
                    solution.used().get(i),
                    solution.robustWeight(i),
                    OptionalDouble.of(sharedSigma(i) / row.sigma()));
        });
    }

    /** What a solution multiplied a row's sigma by. */
    public double scale(int row, EditedSolution solution) {
        return solution.weighted().scales().get(groups[row]);
    }
}
