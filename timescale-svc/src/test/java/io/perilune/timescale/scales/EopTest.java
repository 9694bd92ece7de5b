package io.perilune.timescale.scales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.RotationModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EopTest {

    /** Made-up values in the form of EOP 14 C04, with UT1 - TAI falling by 1 ms a day across the leap second of 2012. */
    private static final String C04 = """
            Made-up Earth orientation parameters
            2012   6  29  56107   0.10   0.40  -0.5850000   0.001   0.0001  -0.0001   0 0 0 0 0 0
            2012   6  30  56108   0.11   0.40  -0.5860000   0.001   0.0001  -0.0001   0 0 0 0 0 0
            2012   7   1  56109   0.12   0.40   0.4130000   0.001   0.0001  -0.0001   0 0 0 0 0 0
            2012   7   2  56110   0.13   0.40   0.4120000   0.001   0.0001  -0.0001   0 0 0 0 0 0
            """;

    @Test
    void ut1RunsEvenlyThroughALeapSecond() {
        Clocks clocks = clocks(List.of(InputFile.of("c04", C04)));
        assertThat(ut1MinusUtc(clocks, "2012-06-30T12:00:00")).isCloseTo(-0.5865, within(1e-7));
        assertThat(ut1MinusUtc(clocks, "2012-07-01T12:00:00")).isCloseTo(0.4125, within(1e-7));
        Epoch utc = TimeText.parse("2012-06-30T23:59:60.25 UTC");
        assertThat(clocks.text(clocks.convert(clocks.convert(utc, TimeScale.UT1), TimeScale.UTC)))
                .isEqualTo("2012-06-30T23:59:60.250000000 UTC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eop/eopc04_14_IAU2000.62-now.txt", "eop/finals2000A.all"})
    void theIersSeriesJumpsByTheLeapSecondOf2012(String file) {
        Clocks clocks = clocks(List.of(SharedFiles.data(file)));
        assertThat(ut1MinusUtc(clocks, "2012-06-30T23:59:59")).isCloseTo(-0.5868, within(1e-4));
        assertThat(ut1MinusUtc(clocks, "2012-07-01T00:00:00")).isCloseTo(0.4132, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eop/eopc04.14", "eop/eopc04_20.2022-now.csv", "eop/eopc04_14_IAU2000.62-now.txt"})
    void eachFormOfC04AgreesWithTheRapidService(String file) {
        TimeData c04 = TimeData.read(List.of(SharedFiles.data(file)), false);
        Epoch utc = c04.eop().span().orElseThrow().end().plusDays(-100.3);
        Eop found = c04.eop().at(utc);
        Eop rapid = clocks(List.of(SharedFiles.data("eop/finals2000A.all"))).eop(utc);
        assertThat(new double[] {
                    found.xArcsec(), found.yArcsec(), found.ut1MinusTaiSeconds(), found.dxArcsec(), found.dyArcsec()
                })
                .containsExactly(
                        new double[] {
                            rapid.xArcsec(),
                            rapid.yArcsec(),
                            rapid.ut1MinusTaiSeconds(),
                            rapid.dxArcsec(),
                            rapid.dyArcsec()
                        },
                        within(3e-4));
    }

    @Test
    void aWholeFolderGivesC04FirstAndWarnsOfForecasts() {
        Clocks folder = new Clocks(
                TimeData.read(SharedFiles.dataIn("eop"), true), RotationModel.THESIS, Clocks.Source.EOP_ONLY);
        Epoch utc = TimeText.parse("2014-05-05T05:00:00 UTC");
        assertThat(folder.eop(utc))
                .isEqualTo(clocks(List.of(SharedFiles.data("eop/eopc04_14_IAU2000.62-now.txt")))
                        .eop(utc));
        assertThat(folder.warnings()).singleElement().asString().contains("skipped", "ReadMe.finals2000A");
        assertThat(folder.eop(TimeText.parse("2027-01-01 UTC")).predicted()).isTrue();
        assertThat(folder.warnings()).hasSize(2).anyMatch(warning -> warning.contains("forecasts"));
    }

    @Test
    void nothingIsExtrapolated() {
        assertThatThrownBy(() -> ut1MinusUtc(clocks(List.of(InputFile.of("c04", C04))), "2012-07-02T00:00:01"))
                .hasMessageContaining("outside the EOP, which cover 2012-06-29 to 2012-07-02");
    }

    @ParameterizedTest
    @CsvSource({
        "0.11, 0.1l, c04:3: x (arcsec) is not a number",
        "0.11, 11.0, c04:3: x (arcsec) is 11",
        "'56109   0.12', 56109, c04:4: the row has 15 fields",
        "56110, 56111, c04:5: MJD 56111 is not 2012-07-02",
        "'2  56110', '3  56111', c04: 1 days between its first and its last have no EOP"
    })
    void aStrictReadingRefusesAGarbledRowWithItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> TimeData.read(
                        List.of(InputFile.of("c04", C04.replace(good, bad))), new TimeData.Rules(false, false, true)))
                .hasMessageStartingWith(message);
    }

    private static Clocks clocks(List<InputFile> files) {
        return new Clocks(TimeData.read(files, false), RotationModel.THESIS, Clocks.Source.EOP_ONLY);
    }

    private static double ut1MinusUtc(Clocks clocks, String text) {
        Epoch utc = TimeText.parse(text, TimeScale.UTC);
        return clocks.convert(utc, TimeScale.UT1).secondsSince(utc.relabelled(TimeScale.UT1));
    }
}
