package io.perilune.estimator.solution;

import io.perilune.estimator.equations.SavedBlock;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The residuals of one series and kind in brief. All but the count and the scale are over the observations that were used.
 *
 * @param mean absent, like the plain rms, where the equations were saved without their rows
 * @param scatter the root mean square of residual over sigma
 * @param sigmaScale the root mean square of what re-weighting multiplied the sigmas by
 */
public record Statistics(
        SavedBlock.Key of,
        boolean simulated,
        int count,
        int used,
        OptionalDouble mean,
        OptionalDouble rms,
        double weightedRms,
        double scatter,
        double sigmaScale) {

    private static final class Sums {
        private boolean simulated;
        private int count;
        private int used;
        private double weights;
        private double weightedSquares;
        private double scalesSquared;

        Statistics of(SavedBlock.Key key, OptionalDouble mean, OptionalDouble rms) {
            return new Statistics(
                    key,
                    simulated,
                    count,
                    used,
                    mean,
                    rms,
                    used == 0 ? 0 : Math.sqrt(weightedSquares / weights),
                    Math.sqrt(weightedSquares / Math.max(1, used)),
                    Math.sqrt(scalesSquared / count));
        }
    }

    /** There must be at least one. */
    static Statistics of(List<Residual> series) {
        Sums sums = new Sums();
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        double squares = 0;
        for (Residual one : series) {
            sums.count++;
            sums.scalesSquared += one.scale() * one.scale();
            sums.simulated |= one.label().simulated();
            if (one.used()) {
                sums.used++;
                values.accept(one.value());
                squares += one.value() * one.value();
                sums.weights += 1 / (one.sigma() * one.sigma());
                sums.weightedSquares += one.value() * one.value() / (one.sigma() * one.sigma());
            }
        }
        return sums.of(
                SavedBlock.Key.of(series.getFirst().label()),
                OptionalDouble.of(values.getAverage()),
                OptionalDouble.of(Math.sqrt(squares / Math.max(1, sums.used))));
    }

    /** For each series and kind, as far as blocks tell them once each unknown has moved by its step. */
    public static List<Statistics> ofBlocks(
            List<SavedBlock> blocks, IntToDoubleFunction step, ToDoubleFunction<SavedBlock> scale) {
        return blocks.stream()
                .collect(Collectors.groupingBy(
                        block -> List.of(block.key().series(), block.key().kind()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(series -> {
                    Sums sums = new Sums();
                    for (SavedBlock block : series) {
                        double squared = Math.pow(scale.applyAsDouble(block), 2);
                        sums.weightedSquares += block.equations().sumOfSquares(step) / squared;
                        sums.weights += block.weightSum() / squared;
                        sums.scalesSquared += block.count() * squared;
                        sums.simulated |= block.simulated();
                        sums.count += block.count();
                        sums.used += block.used();
                    }
                    return sums.of(series.getFirst().key(), OptionalDouble.empty(), OptionalDouble.empty());
                })
                .toList();
    }
}
