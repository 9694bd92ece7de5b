package io.perilune.estimator.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.estimator.leastsquares.Row;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussNewtonTest {

    private static final GaussNewton SOLVER = new GaussNewton(20, 1e-4, 5);

    @Test
    void aPriorAndAMeasurementGiveTheirWeightedMean() {
        Unknown x = new Unknown("x", "1", 100, Optional.of(new Unknown.Prior(0, 2)));
        GaussNewton.Step last = SOLVER.run(values -> List.of(Row.of(1, 1, 5 - values.get("x"))), List.of(x), _ -> {});
        assertThat(last.values().get("x")).isCloseTo(4, within(1e-12));
        assertThat(last.solution().adjustment().sigma(0)).isCloseTo(Math.sqrt(0.8), within(1e-12));
        assertThat(last.number()).isEqualTo(2);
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
        GaussNewton.Step last = SOLVER.run(
                values -> growth(values.get("k"), measured),
                List.of(new Unknown("k", "1", 0, Optional.empty())),
                _ -> {});
        assertThat(last.converged()).isTrue();
        assertThat(IntStream.range(0, 5000).filter(i -> !last.solution().used().get(i)))
                .containsExactly(10, 2500, 4999);
        assertThat(last.values().get("k"))
                .isCloseTo(0.7, within(3 * last.solution().adjustment().sigma(0)));
    }

    @Test
    void itSaysWhenItRanOutOfIterations() {
        double[] measured =
                IntStream.range(0, 50).mapToDouble(i -> Math.exp(3.0 * i / 50)).toArray();
        GaussNewton.Step last = new GaussNewton(2, 0.05, 0)
                .run(
                        values -> growth(values.get("k"), measured),
                        List.of(new Unknown("k", "1", 0, Optional.empty())),
                        _ -> {});
        assertThat(last.converged()).isFalse();
        assertThat(last.number()).isEqualTo(2);
    }

    /** The model is exp(k t), for t from 0 to 1. */
    private static List<Row> growth(double k, double[] measured) {
        return IntStream.range(0, measured.length)
                .mapToObj(i -> {
                    double t = (double) i / measured.length;
                    return Row.of(0.01, t * Math.exp(k * t), measured[i] - Math.exp(k * t));
                })
                .toList();
    }
}
