package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.type.v1.LeftOut;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An analyst's day with no YAML, on SIMULATED observations. */
class DailyRoutineTest {
    private static final String CSV = "# SIMULATED\ntime,kind,station,target,value,sigma,remarks\n";

    @TempDir
    private static Path folder;

    private static Path ranges;

    @BeforeAll
    static void simulate() throws IOException {
        String campaign =
                "targets: [APOLLO11, APOLLO15, LUNOKHOD2], from: 1969-07-01, to: 1969-07-29, interval_hours: 3, min_elevation_deg: 20, sigma: 0.01";
        Run.ok(
                "simulate",
                Files.writeString(
                        folder.resolve("made.yaml"),
                        "model: {preset: de430}\nearth_orientation: {none: true}\nreduction: {biases: [{station: GRASSE, name: made}]}\n"
                                + "simulation: {seed: 1, truth_offsets: {bias.GRASSE.made: 0.05}, campaigns: [{series: a, station: GRASSE, format: crd, "
                                + campaign + "}, {series: b, station: APOLLO, " + campaign + "}]}"),
                "--out",
                folder.resolve("ranges"));
        ranges = folder.resolve("ranges");
        fit("whole");
    }

    @Test
    void aFitWithNoJobFindsTheBiasAndWritesAJobThatGivesTheSame() throws IOException {
        Solution chosen = Run.solution(folder.resolve("whole"));
        assertThat(value(chosen, "bias.GRASSE.fit") - value(chosen, "bias.APOLLO.fit"))
                .isCloseTo(0.05, within(0.01));
        assertThat(chosen.getParametersList())
                .extracting(Estimate::getName)
                .contains("moon.state.x")
                .doesNotContain("reflector.APOLLO11.x");
        Path job = folder.resolve("whole/job.yaml");
        Run.ok("fit", job, "--out", folder.resolve("again"));
        assertThat(Jobs.difference(chosen, Run.solution(folder.resolve("again"))))
                .isZero();
        Files.writeString(job, Files.readString(job) + "hold: [moon.spin.*]\n");
        Run refused = Run.of("fit", ranges, "--model", "de430", "--no-eop", "--out", folder.resolve("whole"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("truth.json is left out", "job.yaml has been edited");
    }

    @Test
    void solveLeavesOutWhatAFitWouldHaveLeftOut() throws IOException {
        Map<String, String> point = Run.rows(Files.readString(folder.resolve("whole/residuals.csv")))
                .get(40);
        List<Object> options = List.of(
                "--exclude",
                "station=grsm,night=1969-07-20",
                "--exclude",
                "luna21",
                "--exclude",
                point.get("source").replaceFirst(".*/", ""),
                "--hold",
                "moon.spin.*");
        Solution fitted = fit("fewer", options.toArray());
        Run.ok(Stream.concat(
                        Stream.of("solve", folder.resolve("whole"), "--out", folder.resolve("solved")),
                        options.stream())
                .toArray());
        Solution solved = Run.solution(folder.resolve("solved"));
        assertThat(Jobs.difference(fitted, solved)).isLessThan(0.005);
        assertThat(fitted.getLeftOutList()).containsExactlyInAnyOrderElementsOf(solved.getLeftOutList());
        assertThat(solved.getLeftOutList()).extracting(LeftOut::getSource).contains(point.get("source"));
        assertThat(Run.rows(Files.readString(folder.resolve("solved/residuals.csv"))))
                .allSatisfy(row -> assertThat(row.get("reason").isEmpty()).isEqualTo(Boolean.valueOf(row.get("used"))))
                .filteredOn(row -> row.get("target").equals("LUNOKHOD2")
                        || (row.get("station").equals("GRASSE")
                                && row.get("time").startsWith("1969-07-20T1")))
                .hasSizeGreaterThan(30)
                .allMatch(row -> row.get("used").equals("false"));
        Run.of("solve", folder.resolve("whole"), "--exclude", "MATERA")
                .assertRefused("no observation meets the exclusion of station MATERA");
    }

    @Test
    void residualsAreGroupedByNight() {
        List<Map<String, String>> nights =
                Run.rows(Run.ok("residuals", ranges, "--model", "DE430", "--no-eop", "--by", "station,night")
                        .out());
        // The Moon comes 50 minutes later each day.
        assertThat(nights)
                .filteredOn(row -> row.get("station").equals("APOLLO"))
                .hasSizeBetween(26, 28);
        assertThat(nights.stream()
                        .filter(row -> row.get("station").equals("GRASSE"))
                        .mapToDouble(row -> Double.parseDouble(row.get("mean")))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.05, within(0.005));
    }

    @Test
    void everyRowIsUsedOrNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("own.csv"), CSV + """
    1975-01-20T18:00 UT,elevation,HOME,MOON,50,,thin cloud
    1975-01-20T18:10 UTC,elevation,HOME,MOON,5O,1,
    1975-01-20T06:00 UTC,elevation,HOME,MOON,50,1,
    1955-01-20T18:00 UTC,elevation,HOME,MOON,50,1,
    """);
        Run.of("residuals", file, "--model", "de430").assertRefused("unknown station 'HOME'", "--site NAME=");
        Run run = Run.ok("residuals", file, "--model", "de430", "--site", "51.48N,0.1W");
        assertThat(Run.rows(run.out())).hasSize(1);
        assertThat(run.err())
                .contains(
                        "the column 'remarks' is not used",
                        "times in UT are read as UT1",
                        "own.csv:3: the sigma is zero or not stated",
                        "own.csv:4 is left out: `value` is not a number",
                        "own.csv:5 is left out: MOON is",
                        "own.csv:6 is left out: there was no UTC",
                        "1 used, 0 repeated, 3 left out");
        Run.of("residuals", file, "--model", "de430", "--site", "HOME=51.48,-0.1", "--strict")
                .assertRefused("own.csv:4: `value`");
    }

    /** The rows are computed in shards, and their Earths in batches, of about a thousand. */
    @Test
    void rowsThatAreLeftOutDoNotShiftTheOthersOfALargeFile() throws IOException {
        List<String> rows = IntStream.range(0, 2400)
                .mapToObj(i ->
                        LocalDateTime.of(1969, 7, 1, 0, 0).plusMinutes(2L * i) + " UTC,elevation,GRASSE,MOON,10,1,")
                .toList();
        Path file = Files.writeString(
                folder.resolve("large.csv"),
                CSV + "1955-01-01T00:00 UTC,elevation,GRASSE,MOON,10,1,\n" + String.join("\n", rows));
        Path job = Files.writeString(
                folder.resolve("below.yaml"), "model: {preset: de430}\nreduction: {effects_off: [horizon]}");
        List<Map<String, String>> all = Run.rows(Run.ok(
                        "residuals",
                        Files.writeString(folder.resolve("all.csv"), CSV + String.join("\n", rows)),
                        "--job",
                        job)
                .out());
        assertThat(Run.rows(Run.ok("residuals", file, "--model", "de430").out()).stream()
                        .map(row -> row.get("time") + row.get("residual")))
                .hasSizeBetween(600, 1200)
                .containsExactlyElementsOf(all.stream()
                        .filter(row -> Double.parseDouble(row.get("elevation_deg")) >= -1)
                        .map(row -> row.get("time") + row.get("residual"))
                        .toList());
    }

    @Test
    void theRateOfAWholeRoundTripIsToldAndTaken() throws IOException {
        Path half = Files.writeString(folder.resolve("half.tdm"), EveryFormat.text("rate tdm"));
        Path whole = Files.writeString(
                folder.resolve("whole.tdm"),
                Pattern.compile("(?m)^(DOPPLER_INTEGRATED.* )(\\S+)$")
                        .matcher(Files.readString(half))
                        .replaceAll(rate -> "$1" + 2 * Double.parseDouble(rate.group(2))));
        Run.of("residuals", whole, "--model", "de430", "--no-eop")
                .assertRefused("twice the computed", "--range-rate round_trip");
        assertThat(Run.rows(Run.ok("residuals", whole, "--model", "de430", "--no-eop", "--range-rate", "round_trip")
                        .out()))
                .isNotEmpty()
                .allMatch(row -> Math.abs(Double.parseDouble(row.get("residual"))) < 0.005);
    }

    @Test
    void aTdmLosesOnlyItsSpoiltSegmentAndTheLineAtWhichItIsCut() throws IOException {
        String segment =
                "META_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = GRASSE\nPARTICIPANT_2 = MOON\nPATH = 2,1\nANGLE_TYPE = AZEL\n%sMETA_STOP\nDATA_START\nANGLE_2 = 1975-01-20T18:0%d:00 50.5\n";
        Path file = Files.writeString(
                folder.resolve("flawed.tdm"),
                "CCSDS_TDM_VERS = 2.0\n" + segment.formatted("CORRECTION_ABERRATION_DIURNAL = 1\n", 0) + "DATA_STOP\n"
                        + segment.formatted("", 1) + "ANGLE_2 = 1975-01-20T18:02:00 5");
        Run run = Run.ok("residuals", file, "--model", "de430");
        assertThat(Run.rows(run.out()))
                .extracting(row -> row.get("time"))
                .containsExactly("1975-01-20T18:01:00.0000000");
        assertThat(run.err())
                .contains(
                        "flawed.tdm:11 is left out",
                        "'CORRECTION_ABERRATION_DIURNAL' is not supported",
                        "flawed.tdm:22 is left out: the file is cut short");
    }

    @Test
    void statusGivesSpansAndGaps() throws IOException {
        Path data = Files.createDirectories(folder.resolve("data/eop")).getParent();
        Files.writeString(
                data.resolve("eop/own.csv"), "mjd,x,y,ut1-utc\n42420,0,0,0.6\n42421,0,0,0.6\n42430,0,0,0.6\n");
        Files.writeString(
                data.resolve("seen.csv"),
                CSV
                        + "1975-01-08T18:00 UTC,elevation,GRASSE,MOON,50,1,\n1975-06-08T18:00 UTC,elevation,GRASSE,MOON,50,1,\n");
        Files.writeString(data.resolve("notes"), "Not data");
        assertThat(Run.ok("data", "status", "--data", data).out())
                .containsPattern("seen.csv +1975-01-08 +1975-06-08 +2 observations, from GRASSE")
                .contains(
                        "notes ",
                        "Gap in the EOP: nothing between 1975-01-09 and 1975-01-18",
                        "Gap in seen.csv",
                        "No EOP for 1 dates of seen.csv");
    }

    private static Solution fit(String out, Object... options) {
        Run.ok(Stream.concat(
                        Stream.of(
                                "fit",
                                ranges + "/*.simulated.*",
                                "--model",
                                "de430",
                                "--no-eop",
                                "--out",
                                folder.resolve(out)),
                        Stream.of(options))
                .toArray());
        return Run.solution(folder.resolve(out));
    }

    private static double value(Solution solution, String name) {
        return solution.getParametersList().stream()
                .filter(one -> one.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }
}
