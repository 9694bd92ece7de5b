package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.SharedFiles;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import io.perilune.proto.estimator.v1.ListJobParametersResponse;
import io.perilune.proto.type.v1.Parameter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CSV form and the observables that it carries, with no data folder. */
class ObservationCsvTest {

    private static final String JOB = """
            model: {preset: slade1971}
            earth_orientation: {none: true}
            observations: [{files: rows.csv}]
            """;
    private static final String STARS = """
            model: {preset: slade1971}
            earth_orientation: {none: true}
            simulation:
              campaigns: [{series: stars, kind: occultation, station: GRENWICH, from: 1968-01-01, to: 1968-06-01, interval_hours: 61, min_elevation_deg: 10, sigma: 1.0e-5}]
            """;
    private static final String RADAR =
            "time,kind,station,target,value,sigma\n1968-06-06T00:00:00 UTC,radar_delay,HAYSTACK,MOON,2.5,1e-6\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "T00:00|T12:00|rows.csv:2: MOON is | degrees below the horizon of HAYSTACK",
                "\" UTC\"|\"\"|rows.csv:2: |names no time scale",
                "radar_delay|radar_range|rows.csv:2: |unknown kind 'radar_range'",
                "radar_delay|radar_doppler|rows.csv:2: |`frequency_hz` is missing",
                "HAYSTACK|PARIS|rows.csv:2: |only the longitude of PARIS is known",
                "MOON|SATURN|rows.csv:2: |unknown target 'SATURN' (known: MOON, MERCURY, VENUS, MARS)",
                "2.5|\"2,5\"|rows.csv:2: |the row has 7 cells",
                "1e-6|0|rows.csv:2: |the sigma is zero",
                "sigma|sigmas|rows.csv: |the column 'sigmas' is not used",
                "radar_delay,HAYSTACK,MOON,2.5|disappearance,HAYSTACK,MOON,|rows.csv:2: |`ra_deg` is missing"
            })
    void aMistakeIsNamedWithItsLine(String good, String bad, String place, String cause) throws IOException {
        Run.of("residuals", "--model", "slade1971", "--strict", write(RADAR.replace(good, bad)))
                .assertRefused(place, cause);
    }

    @Test
    void aCellThatMeansNothingIsNamedAndANoteIsNot() throws IOException {
        String noted = RADAR.replace("sigma", "sigma,note").replace("1e-6", "1e-6,\"wet, windy\"");
        assertThat(Run.ok("residuals", "--model", "slade1971", write(noted)).err())
                .contains("UT1 is taken from UTC")
                .doesNotContain("the column");
        assertThat(Run.ok("residuals", "--model", "slade1971", write(noted.replace("note", "point")))
                        .err())
                .contains("the column 'point' is not used for a radar_delay");
    }

    @Test
    void aStarThatIsNotOccultedIsRefusedWithHowFarItStays() throws IOException {
        List<String> lines = new ArrayList<>(stars().lines().toList());
        List<String> cells = new ArrayList<>(List.of(lines.get(2).split(",")));
        int declination = List.of(lines.get(1).split(",")).indexOf("dec_deg");
        cells.set(declination, Double.toString(Double.parseDouble(cells.get(declination)) + 1));
        lines.set(2, String.join(",", cells));
        Run.of("residuals", "--model", "slade1971", "--no-eop", "--strict", write(String.join("\n", lines)))
                .assertRefused("rows.csv:3: made-up-1 is not occulted at GRENWICH", "arcsec outside the limb");
    }

    @Test
    void aLimbProfileActsWhereItsGroundIs() throws IOException {
        write(stars());
        double[] sphere = residuals("");
        double[] larger = residuals("values: {limb.MOON.radius: 1739400}\n");
        // Two kilometres of ground everywhere, and then only in the Moon's own east, which leads on the sky's west.
        Files.write(folder.resolve("all.img"), grid(_ -> 4000));
        assertThat(residuals("reduction: {limb_profile: all.img}\n")).containsExactly(larger, within(1e-4));
        Files.write(folder.resolve("east.img"), grid(column -> column < 90 ? 4000 : 0));
        double[] east = residuals("reduction: {limb_profile: east.img}\n");
        for (int i = 0; i < east.length; i++) {
            // Stars go in and come out by turns. The Moon moves eastward on the sky, so they come out at its own east.
            assertThat(Math.abs(larger[i] - sphere[i])).isGreaterThan(1.5);
            assertThat(east[i]).isCloseTo(i % 2 == 1 ? larger[i] : sphere[i], within(1e-4));
        }
    }

    @Test
    void lolasHeightsMoveOccultationsBySeconds() throws IOException {
        write(stars());
        Files.copy(SharedFiles.dataPath("topography/ldem_4.img"), folder.resolve("lola.img"));
        DoubleSummaryStatistics sizes = Arrays.stream(residuals("reduction: {limb_profile: lola.img}\n"))
                .map(Math::abs)
                .summaryStatistics();
        // The limb's relief is 1 to 2 km rms, and the shadow moves at under 1 km/s.
        assertThat(sizes.getAverage()).isBetween(0.5, 5.0);
    }

    @Test
    void theAirAddsWhatChaoAndAPlasmaGive() throws IOException {
        // The Moon sets, so both paths lengthen. Elevations come from a second job.
        String head = "# SIMULATED\ntime,kind,station,target,value,sigma,frequency_hz,count_s,electrons_m2\n";
        write(
                head + "1968-06-06T04:00:00 UTC,counted_doppler,HAYSTACK,SURVEYOR6,0,1,2.118e9,300,8e17\n"
                        + "1968-06-06T03:57:30 UTC,radar_delay,HAYSTACK,MOON,2.5,1,,,\n1968-06-06T04:02:30 UTC,radar_delay,HAYSTACK,MOON,2.5,1,,,\n");
        List<Map<String, String>> rows = Jobs.residuals(JOB, folder, Optional.empty());
        double before = Math.toRadians(Double.parseDouble(rows.getFirst().get("elevation_deg")));
        double after = Math.toRadians(Double.parseDouble(rows.getLast().get("elevation_deg")));
        double hertzPerMetre = 2 * 2.118e9 * 240 / 221 / 299_792_458 / 300;
        DoubleUnaryOperator chao = e -> 2 / (Math.sin(e) + 0.00143 / (Math.tan(e) + 0.0445));
        DoubleUnaryOperator shell = e -> 1 / Math.cos(Math.asin(6371 * Math.cos(e) / 6721));
        // Haystack is 36 degrees from the geomagnetic pole, and Stanford 46.5.
        double zenith = -40.3 * 8e17 * (Math.pow(2.118e9, -2) + Math.pow(2.3001e9, -2)) / 2 * 36 / 46.5;
        double whole = residuals("")[1];
        assertThat(residuals("reduction: {effects_off: [troposphere]}\n")[1] - whole)
                .isCloseTo(
                        hertzPerMetre * (chao.applyAsDouble(after) - chao.applyAsDouble(before)), withinPercentage(1));
        assertThat(residuals("reduction: {effects_off: [ionosphere]}\n")[1] - whole)
                .isCloseTo(
                        hertzPerMetre * zenith * (shell.applyAsDouble(after) - shell.applyAsDouble(before)),
                        withinPercentage(2));
    }

    @Test
    void aSiteIsTheSameInEveryForm() throws IOException {
        // Table 2 has DSS 14 at 243.11059 degrees east.
        Path job = Jobs.write(folder, """
                model: {preset: slade1971}
                reduction:
                  stations:
                    - {name: A, cylindrical: {longitude_deg: 243.11059, axis_distance_m: 5203997.4, z_m: 3677063}}
                    - {name: B, spherical: {longitude_deg: -116.88941, latitude_deg: 45, radius_m: 6367000}}
                    - {name: C, geodetic: {longitude_deg: 90, latitude_deg: 0, height_m: 10}}
                """);
        Map<String, Double> values = Json.read(
                        InputFile.of(
                                "out",
                                Run.ok("parameters", "--job", job, "--json").out()),
                        ListJobParametersResponse.newBuilder())
                .getParametersList()
                .stream()
                .collect(Collectors.toMap(Parameter::getName, Parameter::getValue));
        assertThat(values.get("station.A.y"))
                .isCloseTo(5_203_997.4 * Math.sin(Math.toRadians(243.11059)), within(1e-6))
                .isCloseTo(values.get("station.14DSMARS.y"), within(1e-6));
        assertThat(values.get("station.B.z")).isCloseTo(6_367_000 / Math.sqrt(2), within(1e-6));
        assertThat(values.get("station.C.y")).isCloseTo(6_378_147, within(1e-6));
    }

    @Test
    void aKnotWithNoDataIsNamed() throws IOException {
        String job = """
                model: {preset: slade1971}
                earth_orientation: {none: true}
                simulation:
                  campaigns: [{series: s, kind: transit, station: PARIS, targets: [MOON], from: 1953-01-01, to: 1955-01-01, interval_hours: 500, sigma: 1}]
                estimate: [{parameters: [delta_t.1948*, delta_t.1952*]}]
                """;
        Run.of("fit", Jobs.write(folder, job))
                .assertRefused("do not determine delta_t.1948-07-01; no observation depends on them");
        assertThat(Run.ok("fit", Jobs.write(folder, job.replace("1952*]", "1952*], prior_sigma: 2")))
                        .err())
                .contains("no observation depends on delta_t.1948-07-01, so the priors alone");
    }

    @Test
    void moreThan375ParametersAreSolved() throws IOException {
        String knots = IntStream.range(0, 400)
                .mapToObj(i -> LocalDate.of(1964, 1, 1).plusDays(4L * i).toString())
                .collect(Collectors.joining(", "));
        Path out = folder.resolve("fit");
        Run.ok("fit", Jobs.write(folder, """
                model: {preset: slade1971}
                earth_orientation: {none: true}
                simulation:
                  truth_offsets: {delta_t.1964-01-09: 0.1}
                  campaigns: [{series: s, kind: right_ascension, station: PARIS, targets: [MOON], from: 1964-01-02, to: 1968-05-14, interval_hours: 25, sigma: 0.01}]
                estimate: [{parameters: delta_t.*}]
                reduction: {time: {knots: [KNOTS]}}
                """.replace("KNOTS", knots)), "--out", out);
        assertThat(Run.solution(out).getParametersList())
                .hasSize(400)
                .allSatisfy(knot ->
                        assertThat(knot.getValue()).isCloseTo(knot.getTrueValue(), within(4.5 * knot.getSigma())));
    }

    @Test
    void elementsAndHistoricalTimesHaveCommands() {
        List<Map<String, String>> rows = Run.rows(Run.ok(
                        "elements",
                        "--model",
                        "slade1971",
                        "--from",
                        "JD 2440000.5",
                        "--to",
                        "1968-06-01",
                        "--frame",
                        "b1950")
                .out());
        assertThat(rows).hasSize(9);
        assertThat(Double.parseDouble(rows.getFirst().get("periapsis_deg"))).isCloseTo(226.270822, within(1e-5));
        Run converted = Run.ok("time", "1900-01-01 UT", "--to", "TT");
        assertThat(converted.out()).startsWith("1899-12-31T23:59:55.78");
        assertThat(converted.err()).startsWith("warning: ").contains("delta T' of Slade (1971)");
    }

    private String stars() throws IOException {
        Run.ok("simulate", Jobs.write(folder, STARS), "--out", folder);
        return Files.readString(folder.resolve("stars.simulated.csv"));
    }

    private double[] residuals(String more) {
        return Jobs.residuals(JOB + more, folder, Optional.empty()).stream()
                .mapToDouble(row -> Double.parseDouble(row.get("residual")))
                .toArray();
    }

    private Path write(String csv) throws IOException {
        return Files.writeString(folder.resolve("rows.csv"), csv);
    }

    /** Of 90 rows by 180 columns, in half metres. */
    private static byte[] grid(IntUnaryOperator heightOfColumn) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * 90 * 180).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 90 * 180).forEach(cell -> bytes.putShort((short) heightOfColumn.applyAsInt(cell % 180)));
        return bytes.array();
    }
}
