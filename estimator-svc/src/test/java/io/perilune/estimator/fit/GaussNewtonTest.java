package io.perilune.estimator.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Histogram;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.leastsquares.SquareRootInformation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussNewtonTest {

    private static final GaussNewton SOLVER = new GaussNewton(20, 1e-4, 4, new EditedSolution.Rules(5, false, 0));

    @Test
    void aPriorAndAMeasurementGiveTheirWeightedMean() {
        Unknown x = Unknown.of("x", 100, Optional.of(new Unknown.Prior(0, 2)));
        GaussNewton.Outcome end =
                SOLVER.run(values -> List.of(Row.of(1, _ -> 1, 5 - values.get("x"), 1)), only(x), _ -> {});
        assertThat(end.values().get("x")).isCloseTo(4, within(1e-12));
        assertThat(end.last().solution().adjustment().sigma(0)).isCloseTo(Math.sqrt(0.8), within(1e-12));
        assertThat(end.last().number()).isEqualTo(2);
    }

    @Test
    void outliersOfEverySizeAreLeftOutAndNothingElse() {
        Random random = new Random(1);
        double[] measured = IntStream.range(0, 5000)
                .mapToDouble(i -> Math.exp(0.7 * i / 5000) + 0.01 * random.nextGaussian())
                .toArray();
        measured[10] += 1000;
        measured[2500] -= 3;
        measured[4999] += 0.1;
        GaussNewton.Outcome end = SOLVER.run(
                values -> growth(values.get("k"), measured), only(Unknown.of("k", 0, Optional.empty())), _ -> {});
        assertThat(end.stop().converged()).isTrue();
        assertThat(IntStream.range(0, 5000)
                        .filter(i -> !end.last().solution().used().get(i)))
                .containsExactly(10, 2500, 4999);
        assertThat(end.values().get("k"))
                .isCloseTo(0.7, within(3 * end.last().solution().adjustment().sigma(0)));
    }

    @Test
    void itSaysWhenItRanOutOfIterations() {
        double[] measured =
                IntStream.range(0, 50).mapToDouble(i -> Math.exp(3.0 * i / 50)).toArray();
        GaussNewton.Outcome end = new GaussNewton(2, 0.05, 4, new EditedSolution.Rules(0, false, 0))
                .run(values -> growth(values.get("k"), measured), only(Unknown.of("k", 0, Optional.empty())), _ -> {});
        assertThat(end.stop().converged()).isFalse();
        assertThat(end.last().number()).isEqualTo(2);
    }

    /** The model is exp(k t), for t from 0 to 1. */
    private static List<Row> growth(double k, double[] measured) {
        return IntStream.range(0, measured.length)
                .mapToObj(i -> {
                    double t = (double) i / measured.length;
                    return Row.of(1, _ -> t * Math.exp(k * t), measured[i] - Math.exp(k * t), 0.01);
                })
                .toList();
    }

    @Test
    void reweightingFindsEachGroupsRealSigma() {
        Random random = new Random(2);
        List<Row> rows = IntStream.range(0, 8000)
                .mapToObj(i -> Row.of(1, _ -> 1, (i % 2 == 0 ? 0.2 : 3) * random.nextGaussian(), 1))
                .toList();
        EditedSolution solution = EditedSolution.of(
                rows, i -> i % 2, new SquareRootInformation(1), List.of("x"), new EditedSolution.Rules(5, true, 0));
        assertThat(solution.weighted().scales().get(0)).isCloseTo(0.2, withinPercentage(4));
        assertThat(solution.weighted().scales().get(1)).isCloseTo(3, withinPercentage(4));
        assertThat(solution.adjustment().sigma(0))
                .isCloseTo(1 / Math.sqrt(4000 / 0.04 + 4000 / 9.0), withinPercentage(4));
    }

    @Test
    void theGaussianOfAHistogramIgnoresItsTails() {
        Random random = new Random(3);
        Histogram histogram = Histogram.of(IntStream.range(0, 20_000)
                .mapToDouble(i -> i % 50 == 0 ? 20 * random.nextGaussian() : 0.3 + 0.8 * random.nextGaussian())
                .toArray());
        assertThat(histogram.gaussian().orElseThrow().mean()).isCloseTo(0.3, within(0.02));
        assertThat(histogram.gaussian().orElseThrow().sigma()).isCloseTo(0.8, within(0.02));
        assertThat(histogram.outside()).isBetween(250, 350);
        assertThat(Histogram.of(new double[100]).gaussian()).isEmpty();
    }

    private static Priors only(Unknown... unknowns) {
        return new Priors(List.of(unknowns), List.of());
    }

    /** Newton's method on the arctangent runs away from any start beyond 1.39. */
    @Test
    void aStepThatMakesTheFitWorseIsHalved() {
        List<Integer> halvings = new ArrayList<>();
        GaussNewton.Outcome end = SOLVER.run(
                values -> arctangent(values.get("x")),
                only(Unknown.of("x", 5, Optional.empty())),
                step -> halvings.add(step.halvings()));
        assertThat(end.stop().converged()).isTrue();
        assertThat(end.values().get("x")).isCloseTo(0, within(1e-9));
        // The first step is -26 atan 5 = -35.7, and a quarter of it is the first to land within 5 of zero.
        assertThat(halvings).startsWith(0, 2);
    }

    @Test
    void soIsOneAtWhichTheModelBreaksDown() {
        GaussNewton.Outcome end = SOLVER.run(
                values -> {
                    if (values.get("x") < -4) {
                        throw new GaussNewton.BreakdownException("too far", new ArithmeticException());
                    }
                    return arctangent(values.get("x"));
                },
                only(Unknown.of("x", 5, Optional.empty())),
                _ -> {});
        assertThat(end.values().get("x")).isCloseTo(0, within(1e-9));
    }

    private static List<Row> arctangent(double x) {
        return List.of(Row.of(1, _ -> 1 / (1 + x * x), -Math.atan(x), 0.01));
    }
}
