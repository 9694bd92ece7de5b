package io.perilune.estimator.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.leastsquares.SquareRootInformation;
import io.perilune.estimator.leastsquares.WeightedSolution;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reason for which an iteration ends, and what is said when one of its inner loops does not settle. */
class StopTest {

    private static final Priors X = new Priors(List.of(Unknown.of("x", 0, Optional.empty())), List.of());

    @ParameterizedTest
    @CsvSource({"4, NO_DECREASE, 5", "0, ITERATION_LIMIT, 20"})
    void derivativesOfTheWrongSignNeverLowerTheSum(int maxStalled, Stop stop, int iterations) {
        GaussNewton.Outcome outcome =
                solver(maxStalled).run(values -> List.of(Row.of(1, _ -> -1, 5 - values.get("x"), 0.01)), X, _ -> {});

        assertThat(outcome.stop()).isEqualTo(stop);
        assertThat(outcome.last().number()).isEqualTo(iterations);
    }

    @Test
    void aBreakdownKeepsTheLastValuesThatCouldBeComputed() {
        GaussNewton.Outcome outcome = solver(4)
                .run(
                        values -> {
                            if (values.get("x") != 0) {
                                throw new GaussNewton.BreakdownException("too far", new ArithmeticException());
                            }
                            return List.of(Row.of(1, _ -> 1, 5, 1));
                        },
                        X,
                        _ -> {});

        assertThat(outcome.stop()).isEqualTo(Stop.BREAKDOWN);
        assertThat(outcome.values()).containsEntry("x", 0.0);
        assertThat(outcome.cause()).isEqualTo("too far");
    }

    /** Each outlier is ten times the next and hides it, so each pass finds only one. */
    @ParameterizedTest
    @CsvSource({"20, true", "80, false"})
    void editingThatRunsOutOfPassesSaysSo(int outliers, boolean settled) {
        List<Row> rows = IntStream.range(0, 1000)
                .mapToObj(i -> Row.of(1, _ -> 1, i < outliers ? Math.pow(10, i + 2) : 0, 1))
                .toList();

        EditedSolution solution = EditedSolution.of(
                rows, _ -> 0, new SquareRootInformation(1), List.of("x"), new EditedSolution.Rules(5, false, 0));

        assertThat(solution.warnings().stream()
                        .anyMatch(warning -> warning.contains("editing of outliers had not settled")))
                .isEqualTo(!settled);
    }

    /** Two groups of one scatter whose means are twice that apart are on the edge between sharing the blame and not, so their scales creep. */
    @Test
    void reweightingThatRunsOutOfPassesSaysSo() {
        assertThat(reweighted(2.2).warnings()).singleElement().asString().contains("re-weighting had not settled");
        assertThat(reweighted(1).warnings()).isEmpty();
    }

    private static WeightedSolution reweighted(double apart) {
        IntFunction<List<Block>> group = g -> List.of(Block.of(
                IntStream.range(0, 1000)
                        .mapToObj(i -> Row.of(1, _ -> 1, g * apart + (i % 2 == 0 ? 1 : -1), 1 + 0.02 * g))
                        .toList(),
                1000));
        return WeightedSolution.of(
                List.of(group.apply(0), group.apply(1)), new SquareRootInformation(1), List.of("x"), true);
    }

    private static GaussNewton solver(int maxStalled) {
        return new GaussNewton(20, 0.05, maxStalled, new EditedSolution.Rules(0, false, 0));
    }
}
