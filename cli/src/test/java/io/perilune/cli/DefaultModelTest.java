package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user gets from perilune1 with no job, and what a job adds to a model. */
class DefaultModelTest {

    @TempDir
    Path folder;

    @Test
    void aCommandThatNamesNoModelTakesPerilune1() {
        String at = "2014-01-01T00:00:00 TDB";
        assertThat(Run.ok("state", "--at", at).out())
                .isEqualTo(Run.ok("state", "--model", "perilune1", "--at", at).out())
                .isNotEqualTo(Run.ok("state", "--model", "de440", "--at", at).out());
    }

    @Test
    void itLeavesRealRangesAtCentimetresWithNoJob() {
        double[] sizes =
                Run.rows(Run.ok("residuals", "--data", SharedFiles.dataFolder(), "llr/ilrs/*.np2")
                                .out())
                        .stream()
                        .mapToDouble(row -> Math.abs(Double.parseDouble(row.get("residual"))))
                        .sorted()
                        .toArray();
        assertThat(sizes).hasSize(809);
        assertThat(sizes[sizes.length / 2]).isLessThan(0.01);
    }

    /** A fit's kernels and its reflectors, with no term of libration in the job, must leave the residuals that the fit left. */
    @Test
    void theKernelsCarryTheLibrationsThatWereFitted() throws IOException {
        String job = """
        model: {preset: de430}
        earth_orientation: {none: true}
        reduction:
          librations: [{name: long, period_days: 90}, {name: tilt, axis: y, argument: F}]
        """;
        Run.ok("simulate", Jobs.write(folder, job + """
        simulation:
          truth_offsets: {moon.libration.long.cos: 200, moon.libration.tilt.sin: -150, moon.libration.annual: 100}
          campaigns:
            - {series: a, station: MCDONALD, targets: [APOLLO11, APOLLO14, LUNOKHOD2], from: 1969-04-01, to: 1969-10-01,
               interval_hours: 19, min_elevation_deg: 20, sigma: 0.001}
        """), "--out", folder.resolve("made"));
        String files = "observations: [{files: [made/*.txt]}]\n";
        Run.ok(
                "fit",
                Jobs.write(folder, job + files + "estimate: [{parameters: [moon.libration.*]}]"),
                "--out",
                folder.resolve("fit"));

        assertThat(Jobs.residuals(
                        files
                                + "ephemeris_files: [fit/ephemeris.bsp, fit/moon_pa.bpc]\nearth_orientation: {none: true}\nreduction: {reflector_frame: DE430}",
                        folder,
                        Optional.empty()))
                .hasSizeGreaterThan(50)
                .allSatisfy(row ->
                        assertThat(Double.parseDouble(row.get("residual"))).isCloseTo(0, within(0.004)));
    }

    /** INPOP21a takes 0.8805 m from Grasse's round trips of 20 and 21 December 2015, and nothing from those of the day before. */
    @Test
    void theArchivesCatalogueBringsThePublishedBiases() throws IOException {
        Files.writeString(folder.resolve("a.csv"), """
        # SIMULATED
        time,kind,station,target,value,sigma,pressure_hpa,temperature_c,humidity_percent,wavelength_nm
        2015-12-19T20:00:00 UTC,laser_range,GRASSE,APOLLO15,2.45,1e-10,870,10,30,532
        2015-12-20T20:00:00 UTC,laser_range,GRASSE,APOLLO15,2.45,1e-10,870,10,30,532
        """);
        Function<String, List<Double>> residuals = catalogue -> Jobs.residuals(
                        "catalogues: [" + catalogue
                                + "]\nobservations: [{files: [a.csv]}]\nearth_orientation: {none: true}",
                        folder,
                        Optional.empty())
                .stream()
                .map(row -> Double.valueOf(row.get("residual")))
                .toList();
        List<Double> without = residuals.apply("none");
        List<Double> with = residuals.apply("llr_archive");
        assertThat(with.getFirst()).isEqualTo(without.getFirst());
        assertThat(with.getLast() - without.getLast()).isCloseTo(-0.8805 / 2, within(0.02));
    }

    /** The ILRS's marker and its eccentricity of 1.76 m must lead to the place that INPOP21a found for McDonald's telescope. */
    @Test
    void aStationFromSinexStandsOnItsEccentricity() {
        Function<String, Double> residual = reduction -> Double.valueOf(Jobs.residuals(
                        "observations: [{files: [llr/mcdonald/*.npt]}]\nreduction: {" + reduction + "}",
                        folder,
                        Optional.of(SharedFiles.dataFolder()))
                .getFirst()
                .get("residual"));
        String station =
                "stations: [{name: MLRS2, ilrs_id: 7080, sinex: {file: stations/SLRF2014_POS+VEL_2030.0_200428.snx, site: 7080%s}}]";
        double builtIn = residual.apply("");
        assertThat(residual.apply(station.formatted(", eccentricity_file: stations/ecc_une.snx")))
                .isCloseTo(builtIn, within(0.03));
        assertThat(residual.apply(station.formatted(""))).isLessThan(builtIn - 0.5);
    }
}
