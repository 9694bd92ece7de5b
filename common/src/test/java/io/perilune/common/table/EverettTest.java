package io.perilune.common.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EverettTest {

    @Test
    void eighthDifferencesAreExactForDegreeNine() {
        Grid grid = new Grid(Epoch.j2000(TimeScale.TDB), 100);
        Table table = Table.ofZeros(-10, 10, 1);
        IntStream.rangeClosed(-10, 10).forEach(row -> table.set(row, 0, Math.pow(0.2 * row + 1, 9)));
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            double rows = random.nextDouble(-5, 5);
            Everett at = grid.interpolationAt(grid.origin().plusSeconds(100 * rows));
            assertThat(at.values(table)[0]).isCloseTo(Math.pow(0.2 * rows + 1, 9), within(1e-11));
            assertThat(at.rates(table)[0]).isCloseTo(9 * 0.002 * Math.pow(0.2 * rows + 1, 8), within(1e-13));
        }
    }
}
