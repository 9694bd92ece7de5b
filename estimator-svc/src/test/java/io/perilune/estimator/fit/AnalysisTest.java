package io.perilune.estimator.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.Figures;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.Conditioning;
import io.perilune.estimator.leastsquares.Covariance;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.leastsquares.Jackknife;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.leastsquares.SquareRootInformation;
import io.perilune.estimator.leastsquares.WeightedSolution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The analyst's tools against their closed forms. */
class AnalysisTest {

    private static final GaussNewton PLAIN = new GaussNewton(20, 1e-6, 4, new EditedSolution.Rules(0, false, 0));
    private static final Unknown A = Unknown.of("a", 0, Optional.empty());
    private static final Unknown B = Unknown.of("b", 0, Optional.empty());

    /** NIST's Wampler1 and Wampler2: the coefficients are the powers of the base, and x runs from 0 to 20. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "0.1"})
    void wamplersPolynomialsComeBack(String base) {
        SquareRootInformation equations = new SquareRootInformation(6);
        for (int x = 0; x <= 20; x++) {
            double[] row = new double[7];
            BigDecimal y = BigDecimal.ZERO;
            for (int k = 0; k < 6; k++) {
                row[k] = Math.pow(x, k);
                y = y.add(new BigDecimal(base).multiply(BigDecimal.valueOf(x)).pow(k));
            }
            row[6] = y.doubleValue();
            equations.add(row, 1);
        }
        Adjustment solution = new Adjustment(equations, List.of("b0", "b1", "b2", "b3", "b4", "b5"));
        double worst = IntStream.range(0, 6)
                .mapToDouble(k ->
                        Math.abs(solution.step(k) / new BigDecimal(base).pow(k).doubleValue() - 1))
                .max()
                .orElseThrow();
        Figures.report("Wampler's polynomial with base %s: %.1f digits", base, -Math.log10(worst));
        assertThat(worst).isLessThan(1e-8);
    }

    @Test
    void aConstraintSharesOutItsMisfit() {
        GaussNewton.Outcome end = PLAIN.run(
                at -> List.of(Row.of(2, j -> 1 - j, 1 - at.get("a"), 1), Row.of(2, j -> j, 2 - at.get("b"), 2)),
                new Priors(List.of(A, B), List.of(new Priors.Relation(Map.of("a", 1.0, "b", 1.0), 8, 1e-9))),
                _ -> {});
        assertThat(end.values().get("a")).isCloseTo(2, within(1e-9));
        assertThat(end.values().get("b")).isCloseTo(6, within(1e-9));
        assertThat(end.last().solution().adjustment().sigma(0)).isCloseTo(Math.sqrt(0.8), within(1e-9));
    }

    /** Four measurements of a + 3b, with b known to 0.2. */
    @Test
    void aConsideredParameterStaysAndWidensTheOthers() {
        Priors priors =
                new Priors(List.of(A, Unknown.of("b", 7, Optional.of(new Unknown.Prior(1, 0.2, true)))), List.of());
        GaussNewton.Outcome end = PLAIN.run(
                at -> Stream.concat(
                                Collections.nCopies(4, Row.of(2, j -> 1 + 2 * j, 10 - at.get("a") - 3 * at.get("b"), 1))
                                        .stream(),
                                Stream.of(Row.of(2, j -> j, 5 - at.get("b"), 0.001)))
                        .toList(),
                priors,
                _ -> {});
        assertThat(end.stop().converged()).isTrue();
        assertThat(end.values().get("a")).isCloseTo(7, within(1e-9));
        assertThat(end.values().get("b")).isCloseTo(1, within(1e-9));
        Covariance widened = priors.widened(end.last().solution().adjustment());
        assertThat(end.last().solution().adjustment().sigma(0)).isCloseTo(0.5, within(1e-9));
        assertThat(widened.sigma(0)).isCloseTo(Math.hypot(0.5, 0.6), within(1e-9));
        assertThat(widened.covariance(0, 1)).isCloseTo(-3 * 0.04, within(1e-9));
    }

    /** Nine points at zero each pull by -a, and the far one by the threshold. */
    @Test
    void hubersWeightsBoundThePullOfAFarPoint() {
        List<Row> rows = IntStream.range(0, 10)
                .mapToObj(i -> Row.of(1, _ -> 1, i == 0 ? 100 : 0, 1))
                .toList();
        EditedSolution solution = EditedSolution.of(
                rows, _ -> 0, new SquareRootInformation(1), List.of("a"), new EditedSolution.Rules(0, false, 1.5));
        assertThat(solution.adjustment().step(0)).isCloseTo(1.5 / 9, withinPercentage(0.2));
        assertThat(solution.robustWeights()).containsOnlyKeys(0);
    }

    /** With one mean fitted to n points, the unbiased variance divides by n - 1. */
    @Test
    void aVarianceComponentAllowsForTheParameters() {
        List<Row> rows = IntStream.range(0, 20)
                .mapToObj(i -> Row.of(1, _ -> 1, i % 2 == 0 ? 3 : -3, 1))
                .toList();
        EditedSolution solution = EditedSolution.of(
                rows, _ -> 0, new SquareRootInformation(1), List.of("a"), new EditedSolution.Rules(0, true, 0));
        assertThat(solution.weighted().scales().getFirst()).isCloseTo(3 * Math.sqrt(20 / 19.0), withinPercentage(0.01));
    }

    /** The jackknife of a mean is its usual standard error. The second unknown is seen in one part only. */
    @Test
    void theJackknifeOfAMeanIsItsStandardError() {
        double[] means = {1, 4, 2, 8, 5};
        List<List<Block>> parts = new ArrayList<>();
        for (double mean : means) {
            parts.add(new ArrayList<>(List.of(Block.of(List.of(Row.of(2, j -> 1 - j, mean, 0.1)), 1))));
        }
        parts.getLast().add(Block.of(List.of(Row.of(2, j -> j, 3, 0.1)), 1));
        Adjustment whole = WeightedSolution.of(parts, new SquareRootInformation(2), List.of("a", "b"), false)
                .adjustment();
        Jackknife jackknife = new Jackknife(parts, new SquareRootInformation(2), whole);
        assertThat(jackknife.sigma(new double[] {1, 0}).orElseThrow()).isCloseTo(Math.sqrt(30.0 / 4 / 5), within(1e-6));
        assertThat(jackknife.sigma(new double[] {0, 1})).isEmpty();
    }

    /** Two unit columns at an angle t have the singular values sqrt(1 ± cos t). */
    @Test
    void theConditionNumberIsThatOfTheScaledColumns() {
        SquareRootInformation equations = new SquareRootInformation(2);
        equations.add(new double[] {1, 1000 * Math.cos(0.01), 0}, 1);
        equations.add(new double[] {0, 1000 * Math.sin(0.01), 0}, 1);
        Conditioning conditioning = new Adjustment(equations, List.of("a", "b")).conditioning();
        assertThat(conditioning.rank()).isEqualTo(2);
        assertThat(conditioning.conditionNumber()).isCloseTo(1 / Math.tan(0.005), within(1e-6));
    }
}
