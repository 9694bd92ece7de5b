package io.perilune.estimator.leastsquares;

import io.perilune.common.Parallel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solution with its outliers left out.
 *
 * @param used which rows it rests on
 * @param robustWeights Huber's, for the rows whose weight is under 1
 * @param scatterBefore the root mean square of residual over sigma for the rows that are used
 * @param scatterAfter the same once the adjustment is made
 * @param settled false if the choice of rows or their robust weights were still changing at the last pass
 */
public record EditedSolution(
        WeightedSolution weighted,
        BitSet used,
        Map<Integer, Double> robustWeights,
        double scatterBefore,
        double scatterAfter,
        boolean settled) {

    private static final int MAX_PASSES = 50;
    private static final int ROWS_PER_BLOCK = 2048;
    private static final double SETTLED_WEIGHT = 1e-3;
    private static final double MEDIAN_OF_UNIT_GAUSSIAN = 0.6745;

    /**
     * How to edit and weight. Both thresholds are in units of the scatter.
     *
     * @param threshold 0 keeps every row
     * @param huber 0 gives every row that is kept its full weight
     */
    public record Rules(double threshold, boolean reweight, double huber) {}

    /** What the rows are. */
    public interface Sorting extends CorrelatedErrors {

        /** Rows that are re-weighted together, numbered from 0 with no gap. */
        int groupOf(int row);

        /** False for a row that must never be used. */
        default boolean counts(int row) {
            return true;
        }

        /** The rows with the sigmas that have been learnt for them. */
        default List<Row> weighted(List<Row> rows) {
            return rows;
        }

        /** Takes the sigmas from what a solution leaves of the rows, and says whether they have changed. */
        default boolean learn(List<Row> rows, EditedSolution solution) {
            return false;
        }
    }

    /** Some rows, and the robust weight of each. */
    private record Part(List<Integer> rows, List<Double> weights) {}

    /**
     * Solves, leaves out the rows whose remainder exceeds the threshold times the scatter, and repeats until
     * the choice stands. It always starts from every row, so the answer does not depend on where a fit started.
     * The scatter is taken as at least 1, so that a row is never refused for being within its stated sigma.
     */
    public static EditedSolution of(
            List<Row> rows, Sorting sorting, SquareRootInformation priors, List<String> names, Rules rules) {
        // Blocks are of a fixed size and are merged in order, so the result is the same on any number of cores.
        List<List<List<Integer>>> parts = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(sorting::groupOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> inParts(group, sorting))
                .toList();
        Map<Part, Block> folded = new ConcurrentHashMap<>();
        BitSet used = new BitSet();
        IntStream.range(0, rows.size()).filter(sorting::counts).forEach(used::set);
        Map<Integer, Double> weights = Map.of();
        for (int pass = 1; ; pass++) {
            WeightedSolution solution = WeightedSolution.of(
                    blocks(rows, sorting, parts, used, weights, folded), priors, names, rules.reweight);
            IntToDoubleFunction sigma =
                    i -> rows.get(i).sigma() * solution.scales().get(sorting.groupOf(i));
            double[] after = IntStream.range(0, rows.size())
                    .mapToDouble(
                            i -> Math.abs(rows.get(i).remainder(solution.adjustment()::step)) / sigma.applyAsDouble(i))
                    .toArray();
            double scatter = rms(used, i -> after[i]);
            BitSet kept = new BitSet();
            IntStream.range(0, after.length)
                    .filter(i -> sorting.counts(i)
                            && (rules.threshold == 0 || after[i] <= rules.threshold * Math.max(1, scatter)))
                    .forEach(kept::set);
            Map<Integer, Double> next = huberWeights(kept, after, rules.huber);
            boolean settled = kept.equals(used) && alike(weights, next);
            if (settled || pass == MAX_PASSES) {
                return new EditedSolution(
                        solution,
                        used,
                        weights,
                        rms(used, i -> rows.get(i).residual() / sigma.applyAsDouble(i)),
                        scatter,
                        settled);
            }
            used = kept;
            weights = next;
        }
    }

    public Adjustment adjustment() {
        return weighted.adjustment();
    }

    /** What the user should know. */
    public List<String> warnings() {
        return Stream.concat(
                        weighted.warnings().stream(),
                        settled
                                ? Stream.empty()
                                : Stream.of(
                                        "the editing of outliers had not settled after its " + MAX_PASSES
                                                + " passes, so some may remain; look at the residuals, or raise `outlier_threshold`"))
                .toList();
    }

    public double robustWeight(int row) {
        return robustWeights.getOrDefault(row, 1.0);
    }

    /** Of residual over sigma, for the same observations at any values, with this solution's choice of rows and weights. */
    public double sumOfSquares(List<Row> rows, Sorting sorting) {
        int[] numbers = used.stream().toArray();
        List<Row> independent =
                sorting.independent(used.stream().boxed().toList(), i -> weighted(rows.get(i), robustWeight(i)), 1);
        return IntStream.range(0, numbers.length)
                .mapToDouble(k -> Math.pow(
                        independent.get(k).residual()
                                / (independent.get(k).sigma()
                                        * weighted.scales().get(sorting.groupOf(numbers[k]))),
                        2))
                .sum();
    }

    /** Their scatter comes from the median, which the rows that they guard against do not inflate. */
    private static Map<Integer, Double> huberWeights(BitSet kept, double[] sizes, double huber) {
        if (huber == 0 || kept.isEmpty()) {
            return Map.of();
        }
        double median = kept.stream().mapToDouble(i -> sizes[i]).sorted().toArray()[kept.cardinality() / 2];
        double knee = huber * Math.max(1, median / MEDIAN_OF_UNIT_GAUSSIAN);
        return kept.stream()
                .filter(i -> sizes[i] > knee)
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> knee / sizes[i]));
    }

    private static boolean alike(Map<Integer, Double> before, Map<Integer, Double> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .allMatch(i -> Math.abs(after.getOrDefault(i, 1.0) / before.getOrDefault(i, 1.0) - 1) < SETTLED_WEIGHT);
    }

    /** A block whose rows and weights are the same as in the pass before is not folded again. */
    private static List<List<Block>> blocks(
            List<Row> rows,
            CorrelatedErrors correlated,
            List<List<List<Integer>>> parts,
            BitSet used,
            Map<Integer, Double> weights,
            Map<Part, Block> folded) {
        List<List<Part>> taken = parts.stream()
                .map(group -> group.stream()
                        .map(part -> part.stream().filter(used::get).toList())
                        .map(part -> new Part(
                                part,
                                part.stream()
                                        .map(i -> weights.getOrDefault(i, 1.0))
                                        .toList()))
                        .toList())
                .toList();
        folded.keySet().retainAll(taken.stream().flatMap(List::stream).collect(Collectors.toSet()));
        List<Part> missing = taken.stream()
                .flatMap(List::stream)
                .filter(part -> !folded.containsKey(part))
                .toList();
        Parallel.map(
                missing.size(),
                k -> folded.computeIfAbsent(
                        missing.get(k),
                        part -> Block.of(
                                correlated.independent(
                                        part.rows, i -> weighted(rows.get(i), weights.getOrDefault(i, 1.0)), 1),
                                part.rows.size())));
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

    private static Row weighted(Row row, double weight) {
        return weight == 1 ? row : row.withSigma(row.sigma() / Math.sqrt(weight));
    }

    /** No session is cut in two. */
    private static List<List<Integer>> inParts(List<Integer> group, CorrelatedErrors correlated) {
        List<List<Integer>> parts = new ArrayList<>();
        for (int row : group.stream()
                .sorted(Comparator.comparingInt(correlated::sessionOf))
                .toList()) {
            if (parts.isEmpty()
                    || (parts.getLast().size() >= ROWS_PER_BLOCK
                            && correlated.sessionOf(row)
                                    != correlated.sessionOf(parts.getLast().getLast()))) {
                parts.add(new ArrayList<>());
            }
            parts.getLast().add(row);
        }
        return parts;
    }
}
