package io.perilune.observables.ranging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.InvalidInputException;
import io.perilune.common.SharedFiles;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.TimeText;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.files.ilrs.CRD;
import org.orekit.files.ilrs.CRDParser;

class CrdFormatTest {

    /** Made up: a pass across midnight, whose second point lies a quarter of the way between its readings of the weather. */
    private static final String PASS = """
            H1 CRD 2 2024 3 1 1
            H2 GRSM 7845 78 1 7 ILRS
            H3 apollo14 102 102 na 0 1 3
            H4 1 2024 2 29 23 50 0 2024 3 1 0 10 0 0 0 0 0 1 0 2 0
            C0 0 1064.200 red a b c
            C0 0 532.100 green a b c
            20 86160.0 870.00 280.15 40 0
            11 85900.123456789012 2.500000000001 red 2 300.0 16 200.0 na na na na 0 na
            11 120.0 2.400000000002 green 2 300.0 25 100.0 na na na na 0 na
            20 1200.0 874.00 284.15 60 0
            H8
            H9
            """;

    @Test
    void aPassRunsOnAcrossMidnight() {
        List<NormalPoint> points = read(PASS);
        assertThat(points)
                .extracting(point -> TimeText.iso(point.shot().launch(), 12))
                .containsExactly("2024-02-29T23:51:40.123456789012", "2024-03-01T00:02:00.000000000000");
        assertThat(points).extracting(NormalPoint::roundTripSeconds).containsExactly(2.500000000001, 2.400000000002);
        assertThat(points.getFirst().sigmaSeconds()).isCloseTo(50e-12, within(1e-20));
        assertThat(points.getFirst().shot().station().name()).isEqualTo("GRASSE");
        assertThat(points.getFirst().shot().reflector().name()).isEqualTo("APOLLO14");
        assertThat(points.getFirst().shot().air()).isEqualTo(new Air(870, 7, 40, 1064.2));
        assertThat(points.getLast().shot().air()).isEqualTo(new Air(871, 8, 45, 532.1));
        assertThat(points.getLast().place()).isEqualTo("pass.np2:9");
    }

    @Test
    void apolloGivesAPointsSigmaInTheCommentAfterIt() {
        String pass = PASS.replace("GRSM 7845", "APOL 7045")
                .replace("11 120.0", "00 normal point uncertainty of 12.5 [ps]\n11 120.0");
        assertThat(read(pass))
                .extracting(point -> Math.round(1e13 * point.sigmaSeconds()))
                .containsExactly(125L, 1000L);
    }

    @Test
    void filesMayBeJoinedWithoutALineEndAndInEitherCase() {
        assertThat(read(PASS.strip() + PASS.toLowerCase(Locale.ROOT))).hasSize(4);
    }

    @Test
    void aTimeOfReturnIsTakenBackToTheLaunch() {
        assertThat(TimeText.iso(
                        read(PASS.replace("green 2 ", "green 0 "))
                                .getLast()
                                .shot()
                                .launch(),
                        3))
                .isEqualTo("2024-03-01T00:01:57.600");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(?s)H8.*||pass.np2:10: the file is cut short in or after this line",
                "(?s) green 2 300.*||pass.np2:9: the file is cut short",
                "(?s)H9|H1 CRD 2 2024 3 1 1|pass.np2:12: the file is cut short",
                "H8|H4 1|pass.np2:11: the pass before this line has no H8",
                "(?m)^20 .*|00|pass.np2:4: the pass has no weather (record 20)",
                "870.00|na|pass.np2:7: the weather's pressure (hPa) is missing (na)",
                "apollo14 102|lageos1 7603901|pass.np2:3: the target 'lageos1' (7603901) is an Earth satellite",
                "apollo14 102|nglr1 105|pass.np2:3: the target 'nglr1' (105) is an unknown reflector",
                "GRSM 7845|YARL 7090|pass.np2:2: the station 'YARL' (7090) is unknown",
                "C0 0 532.100 green|00|pass.np2:9: no C0 record gives the wavelength of system 'green'",
                "0 0 0 0 1 0 2 0|0 1 0 0 1 0 2 0|pass.np2:4: the troposphere has been taken out",
                "2 300.0 25.*|2|pass.np2:9: the record is cut short before the rms",
                "11 120.0|10 120.0|pass.np2:9: these are full-rate data",
                "CRD 2|CRD 3|pass.np2:1: the version of CRD is 3"
            })
    void aFaultIsNamedWithItsLine(String pattern, String replacement, String message) {
        assertThatThrownBy(() -> read(PASS.replaceAll(pattern, Objects.toString(replacement, ""))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.500000000001|0.0|1|pass.np2:8 is left out: the round trip (s) is 0",
                "11 120.0|1l 120.0|1|pass.np2:9 is left out: '1l' is not a record",
                "(?s)00.0 na na na na 0 na.20 1200.*||1|pass.np2:9 is left out: the file is cut short",
                "H8||2|pass.np2:12: the pass before this line has no H8",
                "284.15 60|284.15 -1|2|pass.np2:10: the weather's humidity (%) is -1",
                "1 0 2 0|1 0 2 1|2|pass.np2:4: the station marks the pass as suspect",
                "GRSM 7845|YARL 7090|0|2 are left out, at pass.np2:8-9. The first: pass.np2:2: the station 'YARL'"
            })
    void aFlawCostsOnlyItsOwnPoints(String pattern, String replacement, int points, String warning) {
        Flaws flaws = new Flaws(false);
        assertThat(read(PASS.replaceAll(pattern, Objects.toString(replacement, "")), false, flaws))
                .hasSize(points);
        assertThat(flaws.warnings()).singleElement().asString().startsWith(warning);
    }

    @Test
    void aPassThatLostItsTargetDoesNotTakeThatOfTheFileBefore() {
        Flaws flaws = new Flaws(false);
        assertThat(read(PASS + PASS.replaceFirst("H3.*", ""), false, flaws)).hasSize(2);
        assertThat(flaws.leftOut()).hasSize(2).allMatch(row -> row.reason().contains("has no H3"));
    }

    @ParameterizedTest
    @CsvSource({
        "16 200.0, true, 200",
        "na 200.0, false, 200",
        "-1 200.0, false, 200",
        "16 na, false, 0",
        "16 -1.0, false, 0"
    })
    void theRmsIsDividedOnlyByPhotonsThatWereCounted(String fields, boolean rmsOfPoint, double picoseconds) {
        assertThat(read(PASS.replace("16 200.0", fields), rmsOfPoint, new Flaws(true))
                        .getFirst()
                        .sigmaSeconds())
                .isCloseTo(1e-12 * picoseconds, within(1e-20));
    }

    @Test
    void secondsMayBeCountedOnPastMidnight() {
        assertThat(read(PASS.replace("11 120.0", "11 86520.0").replace("20 1200.0", "20 87600.0")))
                .isEqualTo(read(PASS));
    }

    @Test
    void aPassOfPoorQualityIsDoubted() {
        assertThat(read(PASS.replace("1 0 2 0", "1 0 2 2")))
                .hasSize(2)
                .allMatch(point -> point.doubt().contains("poor"));
        assertThat(read(PASS)).allMatch(point -> point.doubt().isEmpty());
    }

    @Test
    void theRealFilesReadAsOrekitReadsThem() throws IOException {
        int count = 0;
        for (InputFile file : Stream.of("llr/ilrs", "llr/mcdonald")
                .flatMap(folder -> SharedFiles.dataIn(folder).stream())
                .toList()) {
            String text = TextFile.text(file).replace("nglr1           105", "apollo11 100");
            DataSource.ReaderOpener opener = () ->
                    new StringReader(text.replaceAll("(?i)h9(?=h1)", "").replaceAll("(?im)^h9\\s*$", "") + "\nh9\n");
            List<CRD.RangeMeasurement> theirs = new CRDParser(Iers.TIME_SCALES.getTT())
                    .parse(new DataSource(file.name(), opener)).getDataBlocks().stream()
                            .flatMap(block -> block.getRangeData().stream())
                            .toList();
            List<NormalPoint> ours = read(text);
            assertThat(ours).as(file.name()).hasSameSizeAs(theirs);
            for (int i = 0; i < ours.size(); i++) {
                assertThat(ours.get(i).roundTripSeconds())
                        .isEqualTo(theirs.get(i).getTimeOfFlight());
                assertThat(Iers.date(ours.get(i).shot().launch())
                                .durationFrom(theirs.get(i).getDate()))
                        .as(ours.get(i).place())
                        .isCloseTo(0, within(1e-10));
            }
            count += ours.size();
        }
        assertThat(count).isEqualTo(811);
    }

    private static List<NormalPoint> read(String text) {
        return read(text, false, new Flaws(true));
    }

    private static List<NormalPoint> read(String text, boolean rmsOfPoint, Flaws flaws) {
        return CrdFormat.read(
                TextFile.lines(InputFile.of("pass.np2", text)), MiniFormatTest.CATALOGUE, rmsOfPoint, flaws);
    }
}
