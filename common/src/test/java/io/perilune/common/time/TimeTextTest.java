package io.perilune.common.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.InvalidInputException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTextTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2000-01-01T12:00:00 TDB",
                "2000-01-01 12:00 tdb",
                "JD 2451545.0 TDB",
                "jd2451545 TDB",
                " MJD 51544.5 TDB "
            })
    void j2000CanBeWrittenInManyWays(String text) {
        assertThat(TimeText.parse(text)).isEqualTo(new Epoch(TimeScale.TDB, 51_544, 43_200, 0));
    }

    @Test
    void aJulianDateKeepsMoreDigitsThanADouble() {
        assertThat(TimeText.parse("JD 2451545.000000000011574074074 TT").fraction())
                .isCloseTo(1e-6, within(1e-15));
    }

    @Test
    void roundingCarriesIntoTheNextDay() {
        assertThat(TimeText.iso(TimeText.parse("1999-12-31T23:59:59.9999996 TT"), 6))
                .isEqualTo("2000-01-01T00:00:00.000000");
    }

    @ParameterizedTest
    @CsvSource({
        "2000-01-01, names no time scale",
        "2001-02-29 TT, is not a date",
        "2000-01-01T23:59:60 TT, is not a time of day",
        "2000-01-01T24:00:00 UTC, is not a time of day",
        "2000-01-01 LST, unknown time scale",
        "JD 99999999 TT, outside the years",
        "yesterday, is not a time"
    })
    void badTimesAreRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> TimeText.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anOffsetComesBackToTheNanosecond() {
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            Epoch start = new Epoch(
                    TimeScale.TT, random.nextInt(-100_000, 200_000), random.nextInt(86_400), random.nextDouble());
            double seconds = random.nextDouble(-1e6, 1e6);
            assertThat(start.plusSeconds(seconds).secondsSince(start)).isCloseTo(seconds, within(1e-9));
            assertThat(TimeText.parse(TimeText.iso(start, 9), TimeScale.TT).secondsSince(start))
                    .isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void aSpanOfOneLeapSecondHasThatTime() {
        Epoch leap = TimeText.parse("2016-12-31T23:59:60 UTC");
        assertThat(new Span(leap, leap).every(3600, 1)).containsExactly(leap);
    }
}
