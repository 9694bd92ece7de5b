package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Python;
import io.perilune.common.SharedFiles;
import io.perilune.common.Thesis;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The thesis's observables against calculations from outside. */
class IndependentThesisTest {

    private static final String SITES = """
            ephemeris_files: [jpl/de440s_2000_2030_excerpt.bsp, jpl/moon_pa_de440_excerpt.bpc]
            observations: [{files: rows.csv}]
            reduction:
              effects_off: [troposphere, solid_tides, pole_tide, lunar_tide, subdaily_eop]
              stations:
                - {name: WEST, geodetic: {longitude_deg: -116.8, latitude_deg: 35.2, height_m: 1000}}
                - {name: EAST, geodetic: {longitude_deg: -71.5, latitude_deg: 42.6, height_m: 100}}
              landers: [{name: TEST, position_m: {x: 1285000, y: -259000, z: -1140000}}]
            """;

    /** Horizons' equinox is that of IAU 1976, which its own notes put at -0.053" from the modern one. */
    private static final String HORIZONS = """
            model: {preset: de430}
            observations: [{series: horizons, files: rows.csv}]
            values: {series.horizons.equinox: -0.053}
            reduction:
              effects_off: [horizon]
              stations: [{name: SITE, geodetic: {longitude_deg: 279, latitude_deg: 29, height_m: 10}}]
            """;

    @TempDir
    private Path folder;

    @Test
    void limbsRadarDopplerAndOccultationsAgreeWithABruteForceSearch() throws Exception {
        List<String> files = Stream.of(
                        "jpl/de440s_2000_2030_excerpt.bsp",
                        "jpl/moon_pa_de440_excerpt.bpc",
                        "eop/eopc04_14_IAU2000.62-now.txt")
                .map(name -> SharedFiles.dataPath(name).toString())
                .toList();
        Map<String, DoubleSummaryStatistics> sizes =
                sizes(SITES, Python.run("erfa, jplephem", Path.of("src/test/python/independent.py"), files));
        // The script takes each semidiameter from the distance at one instant, which is good to 0.005" and 0.005 s.
        Map<String, Double> limits = Map.of(
                "right_ascension",
                0.01,
                "declination",
                0.01,
                "radar_delay",
                1e-9,
                "radar_doppler",
                1e-3,
                "counted_doppler",
                2e-4,
                "disappearance",
                0.01,
                "reappearance",
                0.01);
        sizes.forEach((kind, size) -> Thesis.row(
                80,
                size.getCount() + " of `" + kind + "` against ERFA and jplephem",
                "not checked",
                "within %.0e %s",
                size.getMax(),
                kind.contains("dopp") ? "Hz" : kind.matches(".*(ion)") ? "″" : "s"));
        assertThat(sizes)
                .containsOnlyKeys(limits.keySet())
                .allSatisfy((kind, size) -> assertThat(size.getMax()).as(kind).isLessThan(limits.get(kind)));
    }

    @Test
    void topocentricPlacesAgreeWithHorizons() throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,kind,station,target,value,sigma,at,origin"));
        for (Line line : TextFile.lines(SharedFiles.data("horizons/moon_topo_airless_de431_1500-2500_10d.txt"))) {
            if (line.text().matches(" (19[789]\\d|20[01]\\d)-.*")) {
                LocalDate date = LocalDate.parse(
                        line.columns(2, 12),
                        java.time.format.DateTimeFormatter.ofPattern("uuuu-MMM-dd", Locale.ENGLISH));
                List<String> numbers = line.words().reversed();
                rows.add(date + " UTC,right_ascension,SITE,MOON," + numbers.get(4) + ",1,time,station");
                rows.add(date + " UTC,declination,SITE,MOON," + numbers.get(3) + ",1,time,station");
            }
        }
        Map<String, DoubleSummaryStatistics> sizes = sizes(HORIZONS, rows);
        Thesis.row(
                81,
                sizes.get("declination").getCount() + " topocentric places against Horizons, 1970–2020",
                "not checked",
                "within %.3f″ and %.3f″",
                sizes.get("right_ascension").getMax(),
                sizes.get("declination").getMax());
        assertThat(sizes.values()).hasSize(2).allSatisfy(size -> {
            assertThat(size.getCount()).isGreaterThan(1800);
            assertThat(size.getMax()).isLessThan(0.1);
        });
    }

    /** Of the residuals, for each kind. */
    private Map<String, DoubleSummaryStatistics> sizes(String job, List<String> rows) throws IOException {
        Files.write(folder.resolve("rows.csv"), rows);
        return Jobs.residuals(job, folder, Optional.of(SharedFiles.dataFolder())).stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("kind"),
                        TreeMap::new,
                        Collectors.summarizingDouble(row -> Math.abs(Double.parseDouble(row.get("residual"))))));
    }
}
