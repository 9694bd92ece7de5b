package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import io.perilune.common.Thesis;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsnoMoonThesisTest {

    @Test
    void thePresetFitsTheRealTransitsAsWellAsTheThesisDid(@TempDir Path out) {
        Run.ok(
                "fit",
                SharedFiles.PROJECT.resolve("examples/usno-moon.yaml"),
                "--data",
                SharedFiles.dataFolder(),
                "--out",
                out);
        Solution solution = Run.solution(out);
        SeriesStatistics alpha = solution.getSeries(0);
        SeriesStatistics delta = solution.getSeries(1);
        Thesis.row(
                40,
                "Real USNO transits of the Moon: right ascension, declination",
                "0.75″, 0.8″ (1925–69)",
                "%.3f″ on %d, %.3f″ on %d (1963–71)",
                alpha.getRms(),
                alpha.getUsed(),
                delta.getRms(),
                delta.getUsed());
        assertThat(alpha.getKind()).isEqualTo("right_ascension");
        assertThat(Math.max(alpha.getRms(), delta.getRms())).isLessThanOrEqualTo(0.75);
        assertThat(alpha.getUsed()).isGreaterThanOrEqualTo(640);
        assertThat(delta.getUsed()).isGreaterThanOrEqualTo(500);

        // Each of the two coordinates of the 688 rows is either read or reported.
        long reported = solution.getLeftOutCount();
        assertThat(alpha.getCount() + delta.getCount() + reported).isEqualTo(2 * 688);
    }
}
