package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.ephemeris.preset.Presets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionsTest {
    private static final String DE430 = "jpl/de430_1990-2030.bin";

    /** Horizons prints 0.036 arcsec in right ascension and declination, and 0.36 in azimuth and elevation. Its equinox is 0.05 arcsec from ours. */
    @Test
    void pointingIsHorizonss(@TempDir Path folder) throws IOException {
        List<String> columns = List.of(
                "right_ascension,icrf",
                "declination,icrf",
                "right_ascension,of_date",
                "declination,of_date",
                "azimuth,",
                "elevation,");
        StringBuilder csv = new StringBuilder("time,kind,frame,value,station,target,sigma\n");
        for (Line line : TextFile.lines(SharedFiles.data("horizons/moon_topo_airless_de431_1500-2500_10d.txt"))) {
            List<String> w = line.words();
            if (w.getFirst().matches("(199[1-9]|200\\d|201[0-8])-.*") && Double.parseDouble(w.get(w.size() - 2)) > 1) {
                IntStream.range(0, 6)
                        .forEach(j -> csv.append("%s %s UTC,%s,%s,SITE,MOON,1\n"
                                .formatted(w.get(0), w.get(1), columns.get(j), w.get(w.size() - 7 + j))));
            }
        }
        Files.writeString(folder.resolve("horizons.csv"), csv);
        // Horizons leaves polar motion out of its azimuth and elevation.
        Files.writeString(
                folder.resolve("still.txt"),
                TextFile.text(SharedFiles.data("eop/eopc04_14_IAU2000.62-now.txt"))
                        .replaceAll("(?m)^(\\d{4}[ \\d]{15}).{22}", "$1   0.000000   0.000000"));
        List<Map<String, String>> rows =
                Jobs.residuals("""
    ephemeris_files: [%s]
    earth_orientation: {files: [still.txt]}
    observations: [{files: [horizons.csv]}]
    reduction: {stations: [{name: SITE, geodetic: {latitude_deg: 29, longitude_deg: 279, height_m: 10}}]}
    """.formatted(DE430), folder, Optional.of(SharedFiles.dataFolder()));
        double[] worst = new double[6];
        rows.forEach(row -> {
            int j = (Integer.parseInt(row.get("source").split(":")[1]) - 2) % 6;
            worst[j] = Math.max(worst[j], Math.abs(number(row, "residual")));
        });
        Figures.report("pointing against Horizons, %d angles: %s arcsec", rows.size(), Arrays.toString(worst));
        assertThat(rows).hasSizeGreaterThan(2000);
        assertThat(Arrays.copyOfRange(worst, 0, 2)).containsExactly(new double[2], within(0.03));
        assertThat(Arrays.copyOfRange(worst, 2, 4)).containsExactly(new double[2], within(0.1));
        assertThat(Arrays.copyOfRange(worst, 4, 6)).containsExactly(new double[2], within(0.1 + 0.18));
    }

    /** Meeus, Astronomical Algorithms, examples 47.a, 48.a and 53.a. They are geocentric, as is the view of a site with the Moon overhead. */
    @Test
    void thePlaceAndTheLibrationAreMeeuss() {
        String time = "1992-04-12T00:00:00 TT";
        Map<String, String> fixed = rows("export", "--frame", "earth_fixed", "--from", time, "--to", time)
                .getFirst();
        Vector3D moon = new Vector3D(number(fixed, "x_km"), number(fixed, "y_km"), number(fixed, "z_km"));
        double latitude = Math.atan(Math.tan(moon.getDelta()) / (1 - 0.00669438));
        Map<String, String> row = rows(
                        "predict",
                        "places",
                        "--site",
                        Math.toDegrees(latitude) + "," + Math.toDegrees(moon.getAlpha()) + ",0",
                        "--from",
                        time,
                        "--to",
                        time)
                .getFirst();
        assertThat(number(row, "ra_deg")).isCloseTo(134.688470, within(0.003));
        assertThat(number(row, "dec_deg")).isCloseTo(13.768368, within(0.001));
        assertThat(number(row, "elevation_deg")).isCloseTo(90, within(0.1));
        assertThat(number(row, "illuminated")).isCloseTo(0.6786, within(0.0003));
        assertThat(number(row, "libration_longitude_deg")).isCloseTo(-1.23, within(0.04));
        assertThat(number(row, "libration_latitude_deg")).isCloseTo(4.20, within(0.03));
    }

    @Test
    void atEachTransitTheMoonIsDueSouth() {
        List<Map<String, String>> transits =
                rows("predict", "transits", "--station", "WETTZELL", "--from", "2020-01-01", "--to", "2020-03-01");
        // A lunar day is 24.84 hours.
        assertThat(transits).hasSize(58);
        String time = transits.get(30).get("time");
        assertThat(number(
                        rows("predict", "places", "--station", "WETTZELL", "--from", time, "--to", time)
                                .getFirst(),
                        "azimuth_deg"))
                .isCloseTo(180, within(0.001));
    }

    /** APOLLO's first range to Apollo 15 in 2025. The weather of the day is worth centimetres. */
    @Test
    void aRoundTripIsWhatWasMeasured() {
        List<Line> crd = TextFile.lines(SharedFiles.data("llr/ilrs/apollo15_202501.np2"));
        Function<String, List<String>> first = tag -> crd.stream()
                .map(Line::words)
                .filter(w -> w.getFirst().equalsIgnoreCase(tag))
                .findFirst()
                .orElseThrow();
        List<String> start = first.apply("h4");
        String time = LocalDate.of(2025, 1, Integer.parseInt(start.get(4)))
                .atStartOfDay()
                .plusNanos(Math.round(1e9 * Double.parseDouble(first.apply("11").get(1))))
                .toString();
        assertThat(first.apply("h2").get(2)).isEqualTo("7045");
        Map<String, String> row = rows(
                        "predict",
                        "ranges",
                        "--station",
                        "APOLLO",
                        "--reflector",
                        "APOLLO15",
                        "--from",
                        time,
                        "--to",
                        time)
                .getFirst();
        assertThat(1.5e8
                        * (number(row, "round_trip_s")
                                - Double.parseDouble(first.apply("11").get(2))))
                .isCloseTo(0, within(0.5));
    }

    /** At each event the star stands one lunar radius from the Moon's centre. */
    @Test
    void aldebaranIsOccultedOnTheLimb(@TempDir Path folder) throws IOException {
        List<Map<String, String>> events = rows(
                "predict",
                "occultations",
                "--station",
                "WETTZELL",
                "--star",
                "4:35:55.239,+16:30:33.49",
                "--from",
                "2017-01-01",
                "--to",
                "2018-01-01",
                "--min-elevation",
                1);
        assertThat(events)
                .extracting(row -> row.get("time").substring(0, 10) + " " + row.get("event"))
                .contains("2017-04-28 disappearance", "2017-11-06 reappearance")
                .doesNotHaveDuplicates();
        Files.writeString(
                folder.resolve("star.csv"),
                events.stream()
                        .map(row ->
                                "%1$s UTC,right_ascension,4:35:55.239,WETTZELL,MOON,icrf,1\n%1$s UTC,declination,+16:30:33.49,WETTZELL,MOON,icrf,1\n"
                                        .formatted(row.get("time")))
                        .collect(Collectors.joining("", "time,kind,value,station,target,frame,sigma\n", "")));
        List<Map<String, String>> offsets = rows("residuals", folder.resolve("star.csv"));
        for (int i = 0; i < events.size(); i++) {
            String time = events.get(i).get("time");
            double km = number(
                    rows("predict", "places", "--station", "WETTZELL", "--from", time, "--to", time)
                            .getFirst(),
                    "distance_km");
            assertThat(Math.toRadians(Math.hypot(
                                            number(offsets.get(2 * i), "residual"),
                                            number(offsets.get(2 * i + 1), "residual"))
                                    / 3600)
                            * km)
                    .isCloseTo(1738, within(2.0));
        }
    }

    @Test
    void aCpfIsTheUniversityOfTexass() {
        List<Vector3D> theirs = vectors(TextFile.text(SharedFiles.data("formats/apollo15_cpf_170118_5181.utx")));
        List<Vector3D> ours = vectors(
                run("predict", "cpf", "--reflector", "APOLLO15", "--from", "2017-01-18", "--to", "2017-01-22T23:45"));
        assertThat(ours).hasSameSizeAs(theirs).hasSize(960);
        double length = IntStream.range(0, 960)
                .mapToDouble(i -> Math.abs(ours.get(i).getNorm() - theirs.get(i).getNorm()))
                .max()
                .orElseThrow();
        double arcsec = IntStream.range(0, 960)
                .mapToDouble(i -> 3600 * Math.toDegrees(Vector3D.angle(ours.get(i), theirs.get(i))))
                .max()
                .orElseThrow();
        Figures.report(
                "CPF against the University of Texas: %.2f m in length, %.3f arcsec in direction", length, arcsec);
        assertThat(length).isLessThan(2);
        assertThat(arcsec).isLessThan(0.2);
    }

    /** With one parameter, a range's error is that parameter's times a direction cosine, which here is nearly 1. */
    @Test
    void aSolutionGivesItsErrors(@TempDir Path folder) throws IOException {
        Run.ok(
                "fit",
                Jobs.write(
                        folder, EveryFormat.job("laser", "mini") + "estimate: [{parameters: [reflector.APOLLO15.x]}]"),
                "--out",
                folder);
        double sigma = Run.solution(folder).getParameters(0).getSigma();
        assertThat(Run.rows(Run.ok(
                                "predict",
                                "ranges",
                                "--solution",
                                folder,
                                "--station",
                                "GRASSE",
                                "--reflector",
                                "APOLLO15",
                                "--from",
                                "1975-02-01",
                                "--to",
                                "1975-02-20",
                                "--step",
                                "5h",
                                "--min-elevation",
                                20)
                        .out()))
                .hasSizeGreaterThan(10)
                .allSatisfy(row -> assertThat(number(row, "range_sigma_m")).isBetween(0.97 * sigma, 1.01 * sigma));
    }

    @Test
    void aComparisonFindsWhatWasPutIn(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), "preset: de430\n");
        Map<String, Double> values = Presets.named("de430").values();
        Files.writeString(
                model,
                "preset: de430\nvalues: {moon.state.x: %s, moon.angle.psi: %s}\n"
                        .formatted(
                                values.get("moon.state.x") + 0.002,
                                values.get("moon.angle.psi") + Math.toRadians(0.1 / 3600)));
        assertThat(Run.ok("compare", model, "de430", "--from", "1969-06-28", "--to", "1969-07-28", "--out", folder)
                        .out())
                .contains("along_m", "turn_z_mas");
        Map<String, String> row =
                Run.rows(Files.readString(folder.resolve("differences.csv"))).getFirst();
        Vector3D outward = new Vector3D(
                        values.get("moon.state.x"), values.get("moon.state.y"), values.get("moon.state.z"))
                .normalize();
        assertThat(number(row, "radial_m")).isCloseTo(2 * outward.getX(), within(1e-3));
        assertThat(Math.hypot(number(row, "along_m"), number(row, "across_m")))
                .isCloseTo(2 * Math.hypot(outward.getY(), outward.getZ()), within(1e-3));
        assertThat(Stream.of("x", "y", "z")
                        .mapToDouble(axis -> number(row, "turn_" + axis + "_mas"))
                        .toArray())
                .containsExactly(new double[] {0, 0, 100}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ranges --station APOLLO|needs a reflector",
                "places|needs a station",
                "transits --station APOLLO --step 1h|takes no step",
                "places --site 1|LAT,LON or LAT,LON,HEIGHT",
                "places --station APOLLO --step 0.5s|whole number of seconds",
                "tides|unknown kind"
            })
    void aPlanThatLacksSomethingIsRefused(String arguments, String cause) {
        Run.of((Object[]) ("predict --model de430 --from 1969-07-01 --to 1969-07-02 " + arguments).split(" "))
                .assertRefused(cause);
    }

    private static List<Vector3D> vectors(String cpf) {
        return cpf.lines()
                .filter(line -> line.startsWith("10 "))
                .map(line -> new Vector3D(Stream.of(line.strip().split(" +"))
                        .skip(5)
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
                .toList();
    }

    private static String run(Object... arguments) {
        return Run.ok(Stream.concat(
                                Stream.of(arguments),
                                Stream.of("--ephemeris", DE430, "--data", SharedFiles.dataFolder()))
                        .toArray())
                .out();
    }

    private static List<Map<String, String>> rows(Object... arguments) {
        return Run.rows(run(arguments));
    }

    private static double number(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }
}
