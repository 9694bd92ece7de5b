package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The failing cases that users reported, with the right values from JPL, Skyfield and the IERS. */
class FieldCasesTest {
    private static final String DE430 = "jpl/de430_1990-2030.bin";
    private static final String DE440 = "jpl/de440s_2000_2030_excerpt.bsp";

    @ParameterizedTest
    @ValueSource(strings = {"eop/iau1980", "eop/iau2000"})
    void eitherNutationGivesTheSameEarth(String folder) {
        Run run = Run.ok(
                "state",
                "--ephemeris",
                SharedFiles.dataPath(DE430),
                "--at",
                "1993-10-01",
                "--frame",
                "EARTH_FIXED",
                "--data",
                SharedFiles.casePath(folder));
        assertThat(position(run)[2]).isCloseTo(55_251.1400, within(5e-4));
        assertThat(run.err()).contains("EOP for 1993-10-01: eop/eopc04");
    }

    @Test
    void celestraksTableIsRead() {
        assertThat(Run.ok("time", "2018-06-04", "--to", "UT1", "--data", SharedFiles.casePath("eop/celestrak"))
                        .out())
                .startsWith("2018-06-04T00:00:00.077");
    }

    @ParameterizedTest
    @ValueSource(strings = {"j9.bsp", "ecl13.bsp", "craft9.bsp"})
    void otherKernelsGiveJplsMoon(String name) {
        assertThat(position(Run.ok(
                        "state",
                        "--ephemeris",
                        SharedFiles.dataPath("jpl/de430_2000-2002.bsp"),
                        "--ephemeris",
                        SharedFiles.casePath("kernels/" + name),
                        "--at",
                        "JD 2451921.0 TDB")))
                .containsExactly(new double[] {-251_813.9495, 227_028.9607, 116_072.6548}, within(1e-4));
    }

    @Test
    void inpopsAxesAreTheMoons() {
        assertThat(position(Run.ok(
                        "state",
                        "--ephemeris",
                        SharedFiles.dataPath("jpl/de430_2000-2002.bsp"),
                        "--ephemeris",
                        SharedFiles.casePath("kernels/inpop.bpc"),
                        "--at",
                        "JD 2451921.0 TDB",
                        "--body",
                        "earth",
                        "--center",
                        "moon",
                        "--frame",
                        "MOON_PA")))
                .containsExactly(new double[] {-62_357.470, -352_404.131, -18_658.768}, within(1e-3));
    }

    @Test
    void aPlaceNeedsNoReflectorsAndNoOrientation(@TempDir Path data) throws IOException {
        Files.write(
                Files.createDirectory(data.resolve("eop")).resolve("finals"),
                TextFile.lines(SharedFiles.data("eop/finals2000A.all")).stream()
                        .map(Line::text)
                        .filter(line -> line.matches("(1912|2410).*"))
                        .toList());
        Map<String, String> london = predict(
                "places",
                "2019-12-20T11:05",
                "--site",
                "51.48,-0.1,0",
                "--ephemeris",
                SharedFiles.dataPath(DE440),
                "--ephemeris",
                SharedFiles.dataPath("jpl/moon_pa_de421_1900-2050.bpc"),
                "--data",
                data);
        assertThat(Double.parseDouble(london.get("ra_deg"))).isCloseTo(195.095136, within(1e-6));
        assertThat(Double.parseDouble(london.get("dec_deg"))).isCloseTo(-1.758923, within(1e-6));
        Map<String, String> pole = predict(
                "places",
                "2024-10-11",
                "--site",
                "-90,139.27,2835",
                "--ephemeris",
                SharedFiles.dataPath(DE440),
                "--data",
                data);
        assertThat(Double.parseDouble(pole.get("azimuth_deg"))).isCloseTo(133.9781, within(1e-4));
        assertThat(pole.get("libration_longitude_deg")).isEmpty();
        assertThat(Run.ok(
                                "predict",
                                "transits",
                                "--site",
                                "-90,139.27",
                                "--ephemeris",
                                SharedFiles.dataPath(DE440),
                                "--from",
                                "2024-10-11",
                                "--to",
                                "2024-10-12")
                        .out())
                .contains("2024-10-11T09:16");
        Run.of(
                        "predict",
                        "ranges",
                        "--station",
                        "GRASSE",
                        "--reflector",
                        "APOLLO15",
                        "--ephemeris",
                        SharedFiles.dataPath(DE440),
                        "--from",
                        "2024-10-11",
                        "--to",
                        "2024-10-12")
                .assertRefused("add their binary PCK");
    }

    @Test
    void anEarlyDateTakesTheSplineOrIsOfferedUt(@TempDir Path data) throws IOException {
        Files.copy(
                SharedFiles.dataPath("eop/Table-S15.2020.txt"),
                Files.createDirectory(data.resolve("eop")).resolve("spline"));
        Run run = Run.ok(
                "predict",
                "places",
                "--model",
                "de430",
                "--site",
                "29,279,10",
                "--from",
                "1700-01-01 UT1",
                "--to",
                "1700-01-01",
                "--data",
                data);
        assertThat(Stream.of("azimuth_deg", "elevation_deg")
                        .map(Run.rows(run.out()).getFirst()::get)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {131.1242, 64.0806}, within(5e-4));
        assertThat(run.err()).contains("the spline of delta T");
        Run.of(
                        "predict",
                        "places",
                        "--model",
                        "de430",
                        "--site",
                        "29,279,10",
                        "--from",
                        "1955-01-05",
                        "--to",
                        "1955-01-05")
                .assertRefused("write UT after it");
    }

    @Test
    void anAngleOfDateIsReadFromATdm() {
        assertThat(Run.rows(Run.ok(
                                "residuals",
                                "--ephemeris",
                                SharedFiles.dataPath(DE430),
                                SharedFiles.casePath("tdm/tod-earth.tdm"))
                        .out()))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("kind", "right_ascension"));
    }

    private static Map<String, String> predict(String kind, String time, Object... options) {
        return Run.rows(Run.ok(Stream.concat(
                                        Stream.of("predict", kind, "--from", time, "--to", time), Stream.of(options))
                                .toArray())
                        .out())
                .getFirst();
    }

    private static double[] position(Run run) {
        return Stream.of(run.out()
                        .replaceFirst("(?s).*position_km +([^\n]*).*", "$1")
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
