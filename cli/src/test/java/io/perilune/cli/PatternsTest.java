package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pattern in a job of the first release means what it did then, whatever parameters have been added since. */
class PatternsTest {
    private static final String ECHOES = """
            model: {preset: de430}
            earth_orientation: {none: true}
            simulation:
              seed: 1
              campaigns:
                - {series: echoes, kind: radar_delay, station: HAYSTACK, targets: [%s], from: 1969-05-01, to: 1969-07-01,
                   interval_hours: 7, min_elevation_deg: 10, sigma: 1.0e-6}
            estimate: [{parameters: [%s]}]
            """;

    @TempDir
    Path folder;

    @Test
    void aPatternPassesOverANewerParameter() throws IOException {
        Solution solution = fit(ECHOES.formatted("MOON, MERCURY, VENUS", "radar.*.radius"));
        assertThat(solution.getParametersList())
                .extracting(Estimate::getName)
                .containsExactly("radar.MOON.radius", "radar.MERCURY.radius", "radar.VENUS.radius");
        assertThat(solution.getWarningsList()).noneMatch(warning -> warning.contains("radar.MARS"));
    }

    @Test
    void itSaysSoIfTheObservationsDependOnThatOne() throws IOException {
        assertThat(fit(ECHOES.formatted("MOON, MERCURY, MARS", "radar.M*.radius"))
                        .getWarningsList())
                .anyMatch(warning -> warning.startsWith("`estimate` does not take radar.MARS.radius"));
    }

    @Test
    void aPatternOfNewerParametersAloneTakesThem() throws IOException {
        Solution solution = fit(ECHOES.formatted("MOON, MERCURY, MARS", "radar.M*.radius, radar.MA*"));
        assertThat(solution.getParametersList())
                .extracting(Estimate::getName)
                .containsExactly("radar.MOON.radius", "radar.MERCURY.radius", "radar.MARS.radius");
        assertThat(solution.getWarningsList()).noneMatch(warning -> warning.contains("radar.MARS"));
    }

    @Test
    void noKindOfNewerParameterIsTaken() throws IOException {
        String wide = "  - {parameters: [moon.s*, station.*.x, troposphere.*.SURVEYOR1], prior_sigma: 1}\n";
        assertThat(fit(Jobs.SMALL + wide).getParametersList())
                .extracting(Estimate::getName)
                .contains("moon.spin.x", "station.APOLLO.x", "troposphere.HAYSTACK.SURVEYOR1")
                .noneMatch(name -> name.contains("surface") || name.contains("DSS-"));
    }

    private Solution fit(String job) throws IOException {
        Run.ok("fit", Jobs.write(folder, job), "--out", folder.resolve("out"));
        return Run.solution(folder.resolve("out"));
    }
}
