package io.perilune.estimator.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.solution.Residual;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportPointsTest {

    @Test
    void aSampleKeepsEveryOutlierWithItsLineOfTheCsv() {
        List<Integer> outliers = List.of(1, 60_001, 119_999);
        List<Residual> all = IntStream.range(0, 120_000)
                .mapToObj(row -> new Residual(label(row), 0.01, 0.02, 1, 1, !outliers.contains(row)))
                .toList();

        List<Integer> lines = Pattern.compile("\\[(\\d+),")
                .matcher(ReportPoints.json(all))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();

        assertThat(lines).hasSize(ReportPoints.MOST + 3).isSorted().contains(3, 60_003, 120_001);
    }

    private static Label label(int row) {
        return new Label(
                Epoch.midnight(TimeScale.UTC, 50_000 + row / 20),
                "simulated",
                Label.LASER_RANGE,
                "GRASSE",
                "APOLLO15",
                "green",
                "m",
                0.02,
                OptionalDouble.empty(),
                "ranges.txt:" + (row + 1),
                true,
                "",
                "");
    }
}
