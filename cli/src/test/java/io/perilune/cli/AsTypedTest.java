package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people type without having read the docs. */
class AsTypedTest {
    @ParameterizedTest
    @CsvSource({
        "1975-03-01, 1975-03-01T00:00:14",
        "1975-03-01T18:00+01:00, 1975-03-01T17:00:14",
        "1975-03-01 00:30 -0530, 1975-03-01T06:00:14",
        "-0044-03-15T12:00 TT, -0044-03-15T11:59:27.816"
    })
    void aTimeIsUtcUnlessItSaysOtherwise(String typed, String tai) {
        assertThat(Run.ok("time", typed, "--to", "tai").out()).startsWith(tai);
    }

    @Test
    void todayAndNowAreTimes() {
        LocalDate before = LocalDate.now(ZoneOffset.UTC);
        for (String typed : List.of("now", "Today", "today 12:00", "12:00+01:00")) {
            assertThat(LocalDate.parse(
                            Run.ok("time", typed, "--to", "UTC").out().substring(0, 10)))
                    .isBetween(before, LocalDate.now(ZoneOffset.UTC));
        }
    }

    @Test
    void helpComesBeforeOrAfterACommand() {
        assertThat(Run.ok("help", "data", "fetch").out()).startsWith("Usage: perilune data fetch");
    }

    @Test
    void aPlaceMayBeSpeltAsOthersSpellIt() {
        assertThat(List.of(places("--station", "dss14"), places("--site", "DSS_14")))
                .containsOnly(places("--station", "DSS-14"));
        assertThat(places("--station", "7845")).isEqualTo(places("--station", "GRASSE"));
        assertThat(places("--station", "HERE=33.9S,70.5W")).isEqualTo(places("--site", "-33.9,-70.5,0"));
        assertThat(Run.ok("sites", "luna17", "--model", "de430").out())
                .containsPattern("LUNOKHOD1 +reflector +38.31\\d+ +-35.00\\d+ .* 101 +1\n")
                .hasLineCount(2);
    }

    @Test
    void aPatternIsMendedAsAPattern() {
        Run.of("parameters", "moon.spn.*").assertRefused("the nearest is 'moon.spin.*'");
    }

    /** At a pole the azimuth turns with the longitude that was given, and is as it is 2 km away on that meridian. */
    @ParameterizedTest
    @CsvSource({"90, 70", "-90, -70"})
    void aPoleKeepsItsLongitude(int latitude, double turn) {
        ToDoubleFunction<String> azimuth =
                site -> Double.parseDouble(places("--site", site).get("azimuth_deg"));
        assertThat(Math.IEEEremainder(
                        azimuth.applyAsDouble(latitude + ",100") - azimuth.applyAsDouble(latitude + ",30"), 360))
                .isCloseTo(turn, within(1e-4));
        assertThat(azimuth.applyAsDouble(latitude + ",30"))
                .isCloseTo(azimuth.applyAsDouble(0.9998 * latitude + ",30"), within(0.05));
    }

    @Test
    void aStarThatIsNeverHiddenIsRepeatedAsItWasRead() {
        assertThat(Run.ok(
                                "predict",
                                "occultations",
                                "--model",
                                "de430",
                                "--site",
                                "50,0",
                                "--star",
                                "6.75h,-16.7",
                                "--from",
                                "1969-07-01",
                                "--to",
                                "1969-07-02")
                        .err())
                .contains("does not hide", "101.2500 degrees (6.7500 hours)");
    }

    @Test
    void aCpfHasTheNamesOfTheIlrsAndRunsEvenlyOverALeapSecond() {
        Function<String, List<String>> cpf = from -> Run.ok(
                        "predict",
                        "cpf",
                        "--model",
                        "de430",
                        "--reflector",
                        "Lunokhod-2",
                        "--from",
                        from,
                        "--to",
                        "1972-07-01T00:15")
                .out()
                .lines()
                .toList();
        List<String> across = cpf.apply("1972-06-30T23:45");
        assertThat(across.getFirst()).contains(" luna21 ");
        List<String[]> legs = across.stream()
                .filter(line -> line.startsWith("10 1"))
                .map(line -> line.split(" +"))
                .toList();
        assertThat(legs).extracting(words -> words[4]).containsExactly("0", "1", "1");
        String[] second = cpf.apply("1972-07-01T00:14:59").get(3).split(" +");
        assertThat(Double.parseDouble(legs.getLast()[5])).isCloseTo(Double.parseDouble(second[5]), within(1.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "estimate: [{parameters: [station.A.?]}]|put a pattern in quotes",
                "estimate: [{parameters: [*.x]}]|put a pattern in quotes",
                "observations: &a [{files: *a}]|stands inside what it refers to"
            })
    void aSlipInYamlIsExplained(String job, String cause, @TempDir Path folder) throws IOException {
        Run.of("fit", Files.writeString(folder.resolve("job.yaml"), job)).assertRefused("job.yaml:1", cause);
    }

    @Test
    void aliasesCannotFillTheMemory(@TempDir Path folder) throws IOException {
        String job = "k0: &k0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "k%d: &k%<d [*k%d, *k%<d]\n".formatted(i, i - 1))
                        .collect(Collectors.joining());
        Run.of("fit", Files.writeString(folder.resolve("job.yaml"), job)).assertRefused("with its aliases written out");
    }

    private static Map<String, String> places(String option, String site) {
        return Run.rows(Run.ok(
                                "predict",
                                "Places",
                                "--model",
                                "DE430",
                                option,
                                site,
                                "--from",
                                "1969-07-01",
                                "--to",
                                "1969-07-01")
                        .out())
                .getFirst();
    }
}
