package io.perilune.estimator.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjustmentTest {

    private static final List<String> SIX = List.of("a", "b", "c", "d", "e", "f");

    @Test
    void aTinyColumnIsLeftToItsPrior() {
        Adjustment solution = solve(2, new double[][] {{1, 1e-10, 2}, {1, -1e-10, 2}, {1, 0, 2}, {0, 1, 0}});
        assertThat(solution.step(0)).isCloseTo(2, within(1e-14));
        assertThat(solution.step(1)).isCloseTo(0, within(1e-14));
        assertThat(solution.sigma(1)).isCloseTo(1, within(1e-14));
    }

    @Test
    void theConditionNumberIsNotSquared() {
        Adjustment solution = solve(2, new double[][] {{1, 1, 2}, {1e-9, 0, 1e-9}, {0, 1e-9, 1e-9}});
        for (int i = 0; i < 2; i++) {
            assertThat(solution.step(i)).isCloseTo(1, within(1e-6));
            assertThat(solution.covariance(i, i)).isCloseTo(5e17, withinPercentage(1e-4));
        }
    }

    /** Two unit columns at a small angle have the condition number 2 / angle. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-9, 1e-10, 3e-12})
    void columnsAtASmallAngleAreSolvedUpToTheLimit(double angle) {
        Conditioning conditioning =
                solve(2, new double[][] {{1, 1000, 1}, {0, 1000 * angle, 0}}).conditioning();
        assertThat(conditioning.rank()).isEqualTo(2);
        assertThat(conditioning.conditionNumber()).isCloseTo(2 / angle, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-15, 1e-200, 0})
    void columnsAtASmallerAngleAreRefusedAtOnce(double angle) {
        assertThatThrownBy(() -> solve(2, new double[][] {{1, 1000, 1}, {0, 1000 * angle, 0}}))
                .hasMessageContaining("rank 1 for 2 parameters, and do not determine a, b;");
    }

    @Test
    void noObservationsDetermineNothing() {
        assertThatThrownBy(() -> solve(6, new double[0][]))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("rank 0 for 6 parameters, and do not determine a, b, c, d, e, f;");
    }

    @Test
    void threeObservationsLeaveThreeOfSixUndeterminedAndNamed() {
        double[][] rows = {{1, 0, 0, 0, 0, 0, 1}, {0, 1, 1, 0, 0, 0, 1}, {0, 0, 0, 1e-8, 0, 0, 1}};
        assertThatThrownBy(() -> solve(6, rows))
                .hasMessageContaining("rank 3 for 6 parameters, and do not determine b, c, e, f;");
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 63, 64, 65, 500})
    void anyNumberOfRowsInAnyUnitsAgreesWithHipparchus(int count) {
        Random random = new Random(count);
        double[][] rows = new double[count][7];
        for (int i = 0; i < count; i++) {
            // The first seven rows are full, and the others are sparse.
            int row = i;
            Arrays.setAll(
                    rows[i],
                    j -> row < 7 || j == 6 || random.nextBoolean() ? random.nextGaussian() * Math.pow(1000, j - 3) : 0);
        }
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.setNoIntercept(true);
        reference.newSampleData(
                Stream.of(rows).mapToDouble(row -> row[6]).toArray(),
                Stream.of(rows).map(row -> Arrays.copyOf(row, 6)).toArray(double[][]::new));
        Adjustment solution = solve(6, rows);
        for (int i = 0; i < 6; i++) {
            assertThat(solution.step(i)).isCloseTo(reference.estimateRegressionParameters()[i], withinPercentage(1e-8));
            for (int j = 0; j < 6; j++) {
                assertThat(solution.covariance(i, j))
                        .isCloseTo(reference.estimateRegressionParametersVariance()[i][j], withinPercentage(1e-8));
            }
        }
    }

    private static Adjustment solve(int unknowns, double[][] rows) {
        SquareRootInformation triangle = new SquareRootInformation(unknowns);
        Stream.of(rows).forEach(row -> triangle.add(row, 1));
        return new Adjustment(triangle, SIX.subList(0, unknowns));
    }

    @Test
    void aBlockOfFewRowsAndManyUnknownsKeepsItsSumOfSquares() {
        Random random = new Random(3);
        for (int count = 1; count < 8; count++) {
            List<Row> rows = Stream.generate(() -> random.doubles(300).toArray())
                    .limit(count)
                    .map(partials -> Row.of(300, j -> partials[j], 1, 0.5))
                    .toList();
            double expected = rows.stream()
                    .mapToDouble(row -> Math.pow(row.remainder(j -> j % 3 - 1) / 0.5, 2))
                    .sum();
            assertThat(Block.of(rows, count).sumOfSquares(j -> j % 3 - 1)).isCloseTo(expected, withinPercentage(1e-9));
        }
    }

    @Test
    void aWeakCombinationIsNamedWithItsDirection() {
        // Only a + 2b is measured well, and c by itself.
        List<Conditioning.Combination> weak = solve(3, new double[][] {{1, 2, 0, 0}, {1, 2.001, 0, 0}, {0, 0, 1, 0}})
                .conditioning()
                .weakCombinations();
        assertThat(weak).hasSize(1);
        Map<String, Double> shifts = weak.getFirst().members().stream()
                .collect(Collectors.toMap(Conditioning.Member::name, Conditioning.Member::shift));
        assertThat(shifts).containsOnlyKeys("a", "b");
        assertThat(shifts.get("a") / shifts.get("b")).isCloseTo(-2, within(1e-3));
    }
}
