package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.proto.estimator.v1.LunarPlace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked example, from SIMULATED tracking to a place on the map. */
class LanderTest {

    private static final Path EXAMPLES = SharedFiles.PROJECT.resolve("examples");
    private static final double METRES_PER_DEGREE = Math.toRadians(1_742_600);

    @TempDir
    Path folder;

    @Test
    void aLanderAt85SouthIsFoundOnTheMap() {
        Run.ok("simulate", EXAMPLES.resolve("lander-simulation.yaml"), "--out", folder.resolve("tracking"));
        Run fit = Run.ok("fit", EXAMPLES.resolve("lander.yaml"), "--data", folder, "--out", folder.resolve("fit"));
        LunarPlace place = Run.solution(folder.resolve("fit")).getLunarPlaces(0);

        double north = METRES_PER_DEGREE * (place.getLatitudeDeg() + 85);
        double east = METRES_PER_DEGREE * Math.cos(Math.toRadians(85)) * (place.getLongitudeDeg() - 31);
        Figures.report(
                "a simulated lander at 85 S is out by %.2f +- %.2f m north, %.2f +- %.2f m east and %.2f +- %.2f m up",
                north,
                place.getNorthSigmaM(),
                east,
                place.getEastSigmaM(),
                place.getHeightM() - 5200,
                place.getUpSigmaM());
        assertThat(north).isCloseTo(0, within(3 * place.getNorthSigmaM()));
        assertThat(east).isCloseTo(0, within(3 * place.getEastSigmaM()));
        assertThat(place.getHeightM()).isCloseTo(5200, within(3 * place.getUpSigmaM()));
        assertThat(List.of(place.getNorthSigmaM(), place.getEastSigmaM(), place.getUpSigmaM()))
                .allMatch(sigma -> sigma < 10);
        assertThat(fit.out()).containsPattern("lander.LANDER is at latitude -(85.000|84.999)");
    }

    /** DE421 has Apollo 15's reflector at 26.13339° N, 3.62850° E in the mean-Earth axes, 1735.477 km from the centre. */
    @Test
    void aReflectorIsWhereMapsHaveIt() {
        Function<String, Double> range = site -> Double.valueOf(Run.rows(Run.ok(
                                "predict",
                                "tracking",
                                "--station",
                                "DSS-14",
                                "--lunar-site",
                                site,
                                "--from",
                                "2014-01-15T08:00",
                                "--to",
                                "2014-01-15T08:00")
                        .out())
                .getFirst()
                .get("range_m"));
        assertThat(range.apply("26.13339,3.62850,-1923")).isCloseTo(range.apply("APOLLO15"), within(1.5));
    }

    @Test
    void aPredictedTdmIsReadBackAndBareCoordinatesAreQueried() throws IOException {
        Files.writeString(
                folder.resolve("a.tdm"),
                Run.ok(
                                "predict",
                                "tdm",
                                "--station",
                                "dss-14",
                                "--lunar-site=-85,31",
                                "--from",
                                "2014-01-15",
                                "--to",
                                "2014-01-16",
                                "--min-elevation",
                                10)
                        .out());
        String job = """
        observations: [{files: [a.tdm], sigmas: {range: 1, range_rate: 1, azimuth: 1, elevation: 1}}]
        reduction: {landers: [{name: SITE, %s}]}
        estimate: [{parameters: [lander.SITE.x], prior_sigma: 1}]
        """;
        String spherical = "spherical: {latitude_deg: -85, longitude_deg: 31, radius_m: 1737400}";
        assertThat(Jobs.residuals(job.formatted("axes: MOON_ME, " + spherical), folder, Optional.empty()))
                .hasSizeGreaterThan(40)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("residual")))
                        .isCloseTo(0, within(row.get("kind").equals("range_rate") ? 1e-4 : 1e-3)));
        assertThat(Run.ok("fit", Jobs.write(folder, job.formatted(spherical))).err())
                .contains("lander SITE is taken to be in the principal axes");
    }
}
