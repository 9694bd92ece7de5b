package io.perilune.estimator.equations;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.CorrelatedErrors;
import io.perilune.estimator.leastsquares.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/** Small sets of equations for a straight line, a + b t, through made-up ranges of one day each. */
public final class MadeUpSets {

    public static final double SIGMA = 0.01;

    private static final Epoch START = TimeText.parse("2020-01-01T06:00:00 UTC");

    private MadeUpSets() {}

    /** Its truth is a = 3 and b = 0.02, and its noise depends on the day alone. */
    public static double measured(int day) {
        return 3 + 0.02 * day + SIGMA * new SplittableRandom(day).nextGaussian();
    }

    public static Label label(int day, String channel) {
        return new Label(
                START.plusDays(day),
                "s",
                Label.LASER_RANGE,
                "HERE",
                "THERE",
                channel,
                "m",
                SIGMA,
                OptionalDouble.empty(),
                "made-up:" + day,
                true,
                "",
                "");
    }

    public static Row row(int day, double a, double b) {
        return Row.of(2, j -> j == 0 ? 1 : day, measured(day) - a - b * day, SIGMA);
    }

    /** From the first day to before the last, formed at these values. */
    public static EquationSet of(String name, int from, int to, double a, double b) {
        return of(
                name,
                IntStream.range(from, to)
                        .mapToObj(
                                day -> new SavedRow(label(day, "green"), row(day, a, b), true, 1, OptionalDouble.of(0)))
                        .toList(),
                a,
                b);
    }

    public static EquationSet of(String name, List<SavedRow> rows, double a, double b) {
        return new EquationSet(
                name,
                List.of(Unknown.of("a", a, Optional.empty()), Unknown.of("b", b, Optional.empty())),
                Map.of("c", 1.0),
                SavedBlock.of(rows, new CorrelatedErrors() {}, _ -> 1),
                rows,
                new ModelIdentity(new TreeMap<>(Map.of("preset", "line")), List.of()));
    }

    public static EquationSet withoutRows(EquationSet set) {
        return new EquationSet(set.name(), set.columns(), set.held(), set.blocks(), List.of(), set.model());
    }

    public static EquationSet with(EquationSet set, ModelIdentity model) {
        return new EquationSet(set.name(), set.columns(), set.held(), set.blocks(), set.rows(), model);
    }

    /** Hipparchus's line through the days from the first to before the last. */
    public static SimpleRegression line(int from, int to) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(from, to).forEach(day -> line.addData(day, measured(day)));
        return line;
    }
}
