package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.system.Body;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.proto.estimator.v1.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Deep Space Network's real ranges to Mars, on DE440. */
class MarsTest {

    private static final Path JOB = SharedFiles.PROJECT.resolve("examples/mars.yaml");

    @TempDir
    Path folder;

    @Test
    void thoseFarFromTheSunScatterByAMetre() throws IOException {
        List<Map<String, String>> unfitted =
                farFromTheSun(Jobs.residuals(Files.readString(JOB), folder, Optional.of(SharedFiles.dataFolder())));
        StreamingStatistics checked =
                statistics(farFromTheSun(Jobs.residuals(
                                Files.readString(JOB) + asIn2003(), folder, Optional.of(SharedFiles.dataFolder())))
                        .stream()
                        .filter(row -> row.get("station").matches("DSS-(14|15|25|26|34|43|55|63)"))
                        .toList());
        Run.ok("fit", JOB, "--data", SharedFiles.dataFolder(), "--out", folder.resolve("fit"));
        List<Map<String, String>> all = Run.rows(Files.readString(folder.resolve("fit/residuals.csv")));
        StreamingStatistics fitted = statistics(farFromTheSun(all));
        Map<String, Double> found = Run.solution(folder.resolve("fit")).getParametersList().stream()
                .collect(Collectors.toMap(Estimate::getName, Estimate::getValue));

        Figures.report(
                "Mars beyond 60 degrees, unfitted: %d ranges of the checked stations, mean %.2f m, scatter %.2f m; all %d, scatter %.2f m",
                checked.getN(),
                checked.getMean(),
                checked.getStandardDeviation(),
                unfitted.size(),
                statistics(unfitted).getStandardDeviation());
        Figures.report(
                "Mars fitted with %s: scatter %.2f m beyond 60 degrees; %d of %d used",
                found,
                fitted.getStandardDeviation(),
                all.stream().filter(row -> row.get("used").equals("true")).count(),
                all.size());
        assertThat(all).hasSize(1993);
        // An independent calculation with no tides and no plate motion has a mean of 4.65 m and a scatter of 0.97 m.
        // It is not known to have the Earth's own delay or the scale of the geocentric frame, which are 0.1 m each.
        assertThat(checked.getMean()).isCloseTo(4.65, within(0.25));
        assertThat(checked.getStandardDeviation()).isCloseTo(0.97, within(0.05));
        assertThat(fitted.getStandardDeviation()).isLessThanOrEqualTo(1.1);
        // Spacecraft measure about five electrons in a cm³ at the Earth's distance.
        assertThat(found.get("plasma.density")).isBetween(3.0, 10.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                " 6 14 14 2010 JAN  5 01:02:03|a.txt:2: the row is not a spacecraft",
                " 1 14 14 1977 JAN  5 01:02:03  2400000000.000   0|a.txt:2: spacecraft 1 is a lander",
                " 5 65 65 2004 JAN  5 01:02:03  1200000000.000   0|a.txt:2: DSS-65 stood 60 m away",
                " 5 99 14 2004 JAN  5 01:02:03  1200000000.000   0|a.txt:2: unknown station 'DSS-99'"
            })
    void aRowThatCannotBeModelledIsNamed(String row, String cause) throws IOException {
        Run.of(
                        "residuals",
                        "--strict",
                        Files.writeString(
                                folder.resolve("a.txt"), " 6 14 14 2010 JAN  4 09:00:00   720000000.000   0\n" + row))
                .assertRefused(cause);
    }

    /** Stations that stay where they were then, with no tides. */
    private static String asIn2003() {
        return Catalogue.DEEP_SPACE.stream()
                .map(station -> {
                    Vector3D at = station.at(TimeText.parse("2003-01-01 TT"), Values.CATALOGUE);
                    return "{name: %s, position_m: {x: %s, y: %s, z: %s}}"
                            .formatted(station.name(), at.getX(), at.getY(), at.getZ());
                })
                .collect(Collectors.joining(
                        ", ", "reduction: {effects_off: [solid_tides, pole_tide], stations: [", "]}\n"));
    }

    private static List<Map<String, String>> farFromTheSun(List<Map<String, String>> rows) {
        FileEphemeris de440 = new FileEphemeris(List.of(SharedFiles.data("jpl/de440s_2000_2030_excerpt.bsp")));
        return rows.stream()
                .filter(row -> {
                    Epoch time = TimeText.parse(row.get("time"), TimeScale.TDB);
                    return Vector3D.angle(
                                    de440.state(Body.MARS, Body.EARTH, time).position(),
                                    de440.state(Body.SUN, Body.EARTH, time).position())
                            > Math.toRadians(60);
                })
                .toList();
    }

    private static StreamingStatistics statistics(List<Map<String, String>> rows) {
        StreamingStatistics statistics = new StreamingStatistics();
        rows.forEach(row -> statistics.addValue(Double.parseDouble(row.get("residual"))));
        return statistics;
    }
}
