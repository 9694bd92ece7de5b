package io.perilune.estimator.equations;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.memory.Spill;
import io.perilune.estimator.fit.Unknown;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The equations of some observations, about one point.
 *
 * @param name of its file, for messages
 * @param columns the parameters that have partial derivatives, each starting at that point
 * @param held every other parameter that the observations depend on, with its value
 * @param rows every observation, or none if they were not kept
 */
public record EquationSet(
        String name,
        List<Unknown> columns,
        Map<String, Double> held,
        List<SavedBlock> blocks,
        List<SavedRow> rows,
        ModelIdentity model) {

    /** The point, by the names of the columns. */
    public Map<String, Double> values() {
        return columns.stream().collect(Collectors.toMap(Unknown::name, Unknown::start));
    }

    public boolean hasRows() {
        return !rows.isEmpty();
    }

    public int used() {
        return blocks.stream().mapToInt(SavedBlock::used).sum();
    }

    public LocalDate firstDate() {
        return Collections.min(blocks.stream().map(SavedBlock::firstDate).toList());
    }

    public LocalDate lastDate() {
        return Collections.max(blocks.stream().map(SavedBlock::lastDate).toList());
    }

    /** Whether it has that observation already, in any series. */
    public boolean holds(Label label) {
        List<Object> key = SavedBlock.Key.of(label).withoutSeries();
        return blocks.stream()
                .anyMatch(block -> block.key().withoutSeries().equals(key)
                        && block.coverage().filter(known -> known.holds(label)).isPresent());
    }

    /** The root mean square of residual over sigma at these values of its columns. */
    public double scatterAt(Map<String, Double> values) {
        double[] shifts = shiftsTo(values);
        return Math.sqrt(blocks.stream()
                        .mapToDouble(block -> block.equations().sumOfSquares(j -> shifts[j]))
                        .sum()
                / Math.max(1, used()));
    }

    /** With the sigmas of each block and its rows multiplied by a factor. */
    public EquationSet scaled(ToDoubleFunction<SavedBlock.Key> factor) {
        return new EquationSet(
                name,
                columns,
                held,
                blocks.stream()
                        .map(block -> block.moved(_ -> 0, j -> j, factor.applyAsDouble(block.key())))
                        .toList(),
                rows.stream()
                        .map(saved -> saved.with(saved.row()
                                .withSigma(
                                        saved.row().sigma() * factor.applyAsDouble(SavedBlock.Key.of(saved.label())))))
                        .toList(),
                model);
    }

    /** With these labels for its rows. A block is formed again if it loses any. */
    public EquationSet relabelled(BiFunction<Integer, Label, Label> change) {
        if (!hasRows()) {
            throw new InvalidInputException(
                    "exclude", name + " was saved without its rows, so no observation can be taken out of it");
        }
        List<SavedRow> changed = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).with(change.apply(i, rows.get(i).label())))
                .toList();
        Set<SavedBlock.Key> losing = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).used() != changed.get(i).used())
                .mapToObj(i -> SavedBlock.Key.of(rows.get(i).label()))
                .collect(Collectors.toSet());
        Map<SavedBlock.Key, SavedBlock> formed =
                SavedBlock.of(changed.stream()
                                .filter(row -> losing.contains(SavedBlock.Key.of(row.label())))
                                .toList())
                        .stream()
                        .collect(Collectors.toMap(SavedBlock::key, block -> block, (first, _) -> first, HashMap::new));
        List<SavedBlock> kept = blocks.stream()
                .flatMap(block -> losing.contains(block.key())
                        ? Stream.ofNullable(formed.remove(block.key())).map(again -> again.formedAt(block.formedAt()))
                        : Stream.of(block))
                .toList();
        return new EquationSet(name, columns, held, kept, changed, model);
    }

    /** With only the blocks and rows of these series. */
    EquationSet only(Set<String> series) {
        return new EquationSet(
                name,
                columns,
                held,
                blocks.stream()
                        .filter(block -> series.contains(block.key().series()))
                        .toList(),
                rows.stream()
                        .filter(row -> series.contains(row.label().series()))
                        .toList(),
                model);
    }

    /**
     * The same equations about another point. Each block remembers where it was formed, and the rows are moved only when
     * they are asked for.
     *
     * @param others the new columns, each starting at that point
     * @param nowHeld must have each of the present columns that is not among those
     * @param scales by series, what to multiply its sigmas by
     */
    public EquationSet moved(List<Unknown> others, Map<String, Double> nowHeld, Map<String, Double> scales) {
        Map<String, Double> point = new HashMap<>(nowHeld);
        Map<String, Integer> places = new HashMap<>();
        for (Unknown column : others) {
            point.put(column.name(), column.start());
            places.put(column.name(), places.size());
        }
        double[] shifts = shiftsTo(point);
        int[] renumbered = columns.stream()
                .mapToInt(column -> places.getOrDefault(column.name(), -1))
                .toArray();
        return new EquationSet(
                name,
                others,
                nowHeld,
                Parallel.map(
                        blocks.size(),
                        b -> blocks.get(b)
                                .formedAt(formedAt(blocks.get(b)))
                                .moved(
                                        j -> shifts[j],
                                        j -> renumbered[j],
                                        scales.getOrDefault(blocks.get(b).key().series(), 1.0))),
                Spill.view(rows.size(), i -> {
                    SavedRow saved = rows.get(i);
                    return saved.with(saved.row()
                            .moved(
                                    j -> shifts[j],
                                    j -> renumbered[j],
                                    scales.getOrDefault(saved.label().series(), 1.0)));
                }),
                model);
    }

    /** The value of each of a block's parameters at which its observations were computed. */
    public Map<String, Double> formedAt(SavedBlock block) {
        return block.equations().columns().stream()
                .map(columns::get)
                .collect(Collectors.toMap(
                        Unknown::name, column -> block.formedAt().getOrDefault(column.name(), column.start())));
    }

    private double[] shiftsTo(Map<String, Double> values) {
        return columns.stream()
                .mapToDouble(column -> Objects.requireNonNull(values.get(column.name())) - column.start())
                .toArray();
    }
}
