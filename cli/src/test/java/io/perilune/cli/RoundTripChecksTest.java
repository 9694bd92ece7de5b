package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real normal points on JPL's DE430, against an independent implementation of the same reduction, which has no ocean loading. */
class RoundTripChecksTest {

    private static final String JOB = """
            ephemeris_files: [jpl/de430_1990-2030.bin]
            earth_orientation: {files: [eop/eopc04_14_IAU2000.62-now.txt, finals-2025.txt]}
            observations: [{files: [llr/apollo/*.txt, 2025.txt], sigma_floor_m: 0.01}]
            """;
    private static final Map<String, String> MINI_STATIONS = Map.of("7045", "70610", "7845", "01910");
    private static final List<String> CRD_TARGETS = List.of("apollo11", "luna17", "apollo14", "apollo15", "luna21");

    @Test
    void everyRoundTripAndTheShareOfEachEffectIsReproduced(@TempDir Path folder) throws IOException {
        List<Map<String, String>> checks = SharedFiles.checks("llr_on_de430.csv");
        Files.write(folder.resolve("2025.txt"), februaryOf2025AsMini());
        // The other implementation takes finals2000A only where C04 has ended.
        Jobs.writeFinalsOf2025(folder);
        Function<List<String>, Map<String, Double>> without = effects -> residuals(folder, effects);
        Map<String, Double> whole = without.apply(List.of());
        double worst = worst(checks, "residual_m", whole::get);
        Figures.report("%d round trips against the independent reduction: within %.1f mm", checks.size(), 1000 * worst);
        assertThat(checks).hasSize(48);
        assertThat(worst).isLessThan(0.01);

        Map.of(
                        "troposphere_m", List.of("troposphere"),
                        "earth_tides_m", List.of("solid_tides", "pole_tide"),
                        "lunar_tide_m", List.of("lunar_tide"),
                        "subdaily_eop_m", List.of("subdaily_eop"))
                .forEach((column, effects) -> {
                    Map<String, Double> partial = without.apply(effects);
                    double error = worst(checks, column, key -> partial.get(key) - whole.get(key));
                    Figures.report("the share %s: within %.1f mm", column, 1000 * error);
                    // The other implementation leaves out the small terms of the solid tides.
                    assertThat(error).as(column).isLessThan(column.equals("earth_tides_m") ? 0.01 : 0.002);
                });
    }

    private static double worst(List<Map<String, String>> checks, String column, ToDoubleFunction<String> ours) {
        return checks.stream()
                .mapToDouble(row -> Math.abs(ours.applyAsDouble(key(row.get("launch_utc"), row.get("reflector")))
                        - Double.parseDouble(row.get(column))))
                .max()
                .orElseThrow();
    }

    private static Map<String, Double> residuals(Path folder, List<String> effectsOff) {
        return Jobs.residuals(
                        JOB + "reduction: {effects_off: [ocean_loading, " + String.join(", ", effectsOff) + "]}",
                        folder,
                        Optional.of(SharedFiles.dataFolder()))
                .stream()
                .collect(Collectors.toMap(
                        row -> key(row.get("time"), row.get("target")),
                        row -> Double.valueOf(row.get("residual")),
                        (first, _) -> first));
    }

    private static String key(String time, String reflector) {
        return time.substring(0, "2025-02-03T19:05:49".length()) + reflector;
    }

    /** The checks of 2025 are of points that the ILRS holds as CRD. Each takes the nearest weather of its pass. */
    private static List<String> februaryOf2025AsMini() {
        List<String> mini = new ArrayList<>();
        for (String target : CRD_TARGETS) {
            Map<String, List<String>> latest = new HashMap<>();
            List<List<String>> ranges = new ArrayList<>();
            List<List<String>> weather = new ArrayList<>();
            for (Line line : TextFile.lines(SharedFiles.data("llr/ilrs/" + target + "_202502.np2"))) {
                String tag = line.words().getFirst().toLowerCase(Locale.ROOT);
                latest.put(tag, line.words());
                if (tag.equals("11")
                        && MINI_STATIONS.containsKey(latest.get("h2").get(2))) {
                    ranges.add(line.words());
                } else if (tag.equals("20")) {
                    weather.add(line.words());
                } else if (tag.equals("h8")) {
                    for (List<String> range : ranges) {
                        latest.put(
                                "20",
                                Collections.min(
                                        weather,
                                        Comparator.comparingDouble(air -> Math.abs(
                                                Double.parseDouble(air.get(1)) - Double.parseDouble(range.get(1))))));
                        mini.add(miniLine(CRD_TARGETS.indexOf(target), range, latest));
                    }
                    ranges.clear();
                    weather.clear();
                }
            }
        }
        return mini;
    }

    private static String miniLine(int reflector, List<String> range, Map<String, List<String>> pass) {
        List<Integer> start =
                pass.get("h4").subList(2, 6).stream().map(Integer::valueOf).toList();
        double second = Double.parseDouble(range.get(1));
        LocalDate day = LocalDate.of(start.get(0), start.get(1), start.get(2))
                .plusDays(second < 3600 * (start.get(3) - 12) ? 1 : 0);
        List<Double> weather =
                pass.get("20").subList(2, 5).stream().map(Double::valueOf).toList();
        return String.format(
                Locale.ROOT,
                "51%s%14d%d%s  1     0  0 %6.0f%4.0f%2.0f%5.0f    0",
                TimeText.iso(Epoch.midnight(TimeScale.UTC, Epoch.mjdOf(day)).plusSeconds(second), 7)
                        .replaceAll("\\D", ""),
                Math.round(1e13 * Double.parseDouble(range.get(2))),
                reflector,
                MINI_STATIONS.get(pass.get("h2").get(2)),
                100 * weather.get(0),
                10 * (weather.get(1) - 273.15),
                Math.min(weather.get(2), 99),
                10 * Double.parseDouble(pass.get("c0").get(2)));
    }
}
