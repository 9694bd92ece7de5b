package io.perilune.timescale.scales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.RotationModel;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClocksTest {

    private static final String NEWER_LEAP_SECONDS = LeapSeconds.BUILT_IN.eras().stream()
                    .filter(era -> era.secondsPerDay() == 0)
                    .map(era -> {
                        LocalDate date =
                                Epoch.midnight(TimeScale.UTC, era.firstMjd()).date();
                        return era.firstMjd() + ".0 1 " + date.getMonthValue() + " " + date.getYear() + " "
                                + (int) era.offsetSeconds() + "\n";
                    })
                    .collect(Collectors.joining("", "#  File expires on 28 June 2031\n", ""))
            + "62502.0 1 1 2030 38\n";

    private final Clocks clocks = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.EOP_ONLY);

    /** From USNO's tai-utc.dat, and the definition of TT. */
    @ParameterizedTest
    @CsvSource({
        "1969-07-21T00:00:00.000000000 UTC, 1969-07-21T00:00:07.574994000 TAI",
        "1971-12-31T23:59:59.000000000 UTC, 1972-01-01T00:00:08.892241970 TAI",
        "1972-01-01T00:00:00.000000000 UTC, 1972-01-01T00:00:10.000000000 TAI",
        "1972-06-30T23:59:60.000000000 UTC, 1972-07-01T00:00:10.000000000 TAI",
        "2016-12-31T23:59:60.500000000 UTC, 2017-01-01T00:01:08.684000000 TT",
        "1961-01-01T00:00:00.000000000 UTC, 1961-01-01T00:00:01.422818000 TAI"
    })
    void utcConvertsAndComesBackUnchanged(String utc, String other) {
        Epoch converted =
                clocks.convert(TimeText.parse(utc), TimeText.parse(other).scale());
        assertThat(clocks.text(converted)).isEqualTo(other);
        assertThat(clocks.text(clocks.convert(converted, TimeScale.UTC))).isEqualTo(utc);
    }

    @ParameterizedTest
    @CsvSource({
        "1973-06-30T23:59:60 UTC, 1973-06-30 had no leap second",
        "1971-12-31T23:59:60.2 UTC, had 86400.107758 seconds",
        "1968-01-31T23:59:59.95 UTC, had 86399.9 seconds",
        "1900-01-01 UTC, UTC runs from 1961-01-01"
    })
    void aUtcThatNeverWasIsRefused(String utc, String cause) {
        assertThatThrownBy(() -> clocks.convert(TimeText.parse(utc), TimeScale.TAI))
                .hasMessageContaining(cause);
    }

    @Test
    void everyInstantNearAStepOfUtcComesBackThroughEveryScale() {
        Random random = new Random(1);
        for (LeapSeconds.Era era : LeapSeconds.BUILT_IN
                .eras()
                .subList(1, LeapSeconds.BUILT_IN.eras().size())) {
            for (int i = 0; i < 100; i++) {
                Epoch tai = era.startInTai().plusSeconds(random.nextDouble(-1.5, 0.5));
                Epoch back = tai;
                for (TimeScale scale : List.of(TimeScale.UTC, TimeScale.TDB, TimeScale.TT, TimeScale.TAI)) {
                    back = clocks.convert(back, scale);
                }
                assertThat(back.secondsSince(tai)).isCloseTo(0, within(1e-12));
            }
        }
    }

    @Test
    void theBuiltInTableIsUsnos() {
        List<Line> rows = TextFile.lines(SharedFiles.data("eop/tai-utc.dat")).stream()
                .filter(line -> line.text().contains("=JD "))
                .toList();
        assertThat(rows).hasSameSizeAs(LeapSeconds.BUILT_IN.eras());
        for (Line line : rows) {
            int mjd = (int) (Double.parseDouble(line.columns(17, 26)) - 2_400_000.5) + 30;
            double expected = Double.parseDouble(line.columns(37, 48))
                    + (mjd - Double.parseDouble(line.columns(60, 65))) * Double.parseDouble(line.columns(70, 79));
            assertThat(LeapSeconds.BUILT_IN.taiMinusUtcSeconds(mjd))
                    .as(line.text())
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void aNewerFileOverridesTheBuiltInLeapSeconds() {
        Epoch utc = TimeText.parse("2030-06-01 UTC");
        assertThat(clocks.convert(utc, TimeScale.TAI).second()).isEqualTo(37);
        assertThat(clocks.warnings()).singleElement().asString().contains("table ends on 2027-06-28");

        Clocks newer = new Clocks(
                TimeData.read(List.of(InputFile.of("Leap_Second.dat", NEWER_LEAP_SECONDS)), false),
                RotationModel.THESIS,
                Clocks.Source.EOP_ONLY);
        assertThat(newer.convert(utc, TimeScale.TAI).second()).isEqualTo(38);
        assertThat(newer.warnings()).isEmpty();
    }

    @Test
    void aCutLeapSecondFileIsRefused() {
        InputFile cut =
                InputFile.of("Leap_Second.dat", NEWER_LEAP_SECONDS.substring(0, NEWER_LEAP_SECONDS.indexOf("57754")));
        assertThatThrownBy(() -> TimeData.read(List.of(cut), false))
                .hasMessageContainingAll("Leap_Second.dat:28", "lacks TAI - UTC = 37");
    }
}
