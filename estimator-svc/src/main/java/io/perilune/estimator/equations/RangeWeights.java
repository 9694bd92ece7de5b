package io.perilune.estimator.equations;

import io.perilune.common.Parallel;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Noise;
import io.perilune.estimator.leastsquares.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The weights of laser ranges, as their residuals choose them. Each call of {@link #learn} may change them. Not thread-safe. */
public final class RangeWeights {

    /** The scatter of fewer ranges says too little, so they keep the sigmas that the job gives them. */
    private static final int MIN_RANGES = 20;

    /** New weights are taken only if they change some sigma by this fraction, so that a fit that has converged stands still. */
    private static final double SETTLED = 0.02;

    /** What was found for one apparatus in one colour. */
    public record Component(Apparatus apparatus, String colour, int used, double scale, double floorM, double nightM) {}

    private record Range(int row, int night, double statedSigma, int colour) {}

    private record Group(Apparatus apparatus, List<String> colours, List<Range> ranges) {}

    private final List<Group> groups;
    private final double[] sigmas;
    private final double[] shared;
    private List<Component> components = List.of();

    /** Takes the number of each row's night. */
    RangeWeights(List<Label> labels, int[] nights, Apparatus.Changes changes) {
        Map<Apparatus, Group> byApparatus = new TreeMap<>(Apparatus.ORDER);
        for (int row = 0; row < nights.length; row++) {
            Label label = labels.get(row);
            if (label.isLaserRange()) {
                Group group = byApparatus.computeIfAbsent(
                        changes.of(label), key -> new Group(key, new ArrayList<>(), new ArrayList<>()));
                if (!group.colours.contains(label.channel())) {
                    group.colours.add(label.channel());
                }
                group.ranges.add(
                        new Range(row, nights[row], label.statedSigma(), group.colours.indexOf(label.channel())));
            }
        }
        groups = List.copyOf(byApparatus.values());
        sigmas = new double[nights.length];
        shared = new double[nights.length];
    }

    public List<Component> components() {
        return components;
    }

    /** The row with its estimated sigma, if it has one. */
    Row weighted(int number, Row row) {
        return sigmas[number] > 0 ? row.withSigma(sigmas[number]) : row;
    }

    double sharedSigma(int row) {
        return shared[row];
    }

    /** Estimates the weights from what a solution leaves of the rows, and says whether they have changed. */
    boolean learn(List<Row> rows, EditedSolution solution) {
        List<Optional<Noise>> found = Parallel.map(groups.size(), g -> noise(groups.get(g), rows, solution));
        double[] nextSigmas = sigmas.clone();
        double[] nextShared = shared.clone();
        List<Component> next = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            Optional<Noise> noise = found.get(g);
            for (Range range : group.ranges) {
                nextSigmas[range.row] = noise.map(one -> one.sigma(range.statedSigma, range.colour))
                        .orElse(0.0);
                nextShared[range.row] = noise.map(Noise::shared).orElse(0.0);
            }
            noise.ifPresent(one -> next.addAll(components(group, one, solution.used())));
        }
        if (IntStream.range(0, sigmas.length)
                .allMatch(i -> Math.max(Math.abs(nextSigmas[i] - sigmas[i]), Math.abs(nextShared[i] - shared[i]))
                        <= SETTLED * sigmas[i])) {
            return false;
        }
        System.arraycopy(nextSigmas, 0, sigmas, 0, sigmas.length);
        System.arraycopy(nextShared, 0, shared, 0, shared.length);
        components = List.copyOf(next);
        return true;
    }

    private static List<Component> components(Group group, Noise noise, BitSet used) {
        return IntStream.range(0, group.colours.size())
                .mapToObj(k -> new Component(
                        group.apparatus,
                        group.colours.get(k),
                        (int) group.ranges.stream()
                                .filter(range -> range.colour == k && used.get(range.row))
                                .count(),
                        noise.scales().get(k),
                        noise.floors().get(k),
                        noise.shared()))
                .toList();
    }

    private static Optional<Noise> noise(Group group, List<Row> rows, EditedSolution solution) {
        List<Range> used = group.ranges.stream()
                .filter(range -> solution.used().get(range.row))
                .toList();
        List<Noise.Session> nights = used.stream()
                .collect(Collectors.groupingBy(Range::night, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(night -> session(night, rows, solution.adjustment()))
                .toList();
        boolean scattered =
                nights.stream().flatMap(night -> night.samples().stream()).anyMatch(one -> one.residual() != 0);
        return used.size() >= MIN_RANGES && scattered
                ? Optional.of(Noise.of(nights, group.colours.size()))
                : Optional.empty();
    }

    private static Noise.Session session(List<Range> night, List<Row> rows, Adjustment adjustment) {
        double[] mean = new double[adjustment.size()];
        List<Noise.Sample> samples = new ArrayList<>();
        for (Range range : night) {
            Row row = rows.get(range.row);
            double[] partials = row.dense(mean.length);
            Arrays.setAll(mean, j -> mean[j] + partials[j] / night.size());
            samples.add(new Noise.Sample(row.remainder(adjustment::step), range.statedSigma, range.colour));
        }
        return new Noise.Session(samples, adjustment.variance(mean));
    }
}
