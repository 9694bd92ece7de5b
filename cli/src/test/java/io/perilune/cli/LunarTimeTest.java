package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LunarTimeTest {

    /** LTE440 (Lu, Yang and Xie 2025) has 0.493307496 s at the Moon's centre. */
    @Test
    void tclIsLte440sAndConvertsBack() {
        String tcl = time("JD 2451545.0 TDB", "TCL");
        double seconds = Double.parseDouble(tcl.replaceAll(".*:| TCL", ""));
        String back = time(tcl, "TDB");
        Figures.report(
                "TCL - TDB at J2000: %.9f s, %.3f us from LTE440; it converts back to %s",
                seconds, 1e6 * (seconds - 0.493307496), back);
        assertThat(tcl).startsWith("2000-01-01T12:00:00.");
        assertThat(seconds).isCloseTo(0.493307496, within(0.2e-6));
        assertThat(TimeText.parse(back).secondsSince(Epoch.j2000(TimeScale.TDB)))
                .isCloseTo(0, within(1.0e-9));
    }

    /** A clock on the Moon gains 56.02 µs a day on the Earth's (Ashby and Patla 2024). Over 223 months the periodic terms return. */
    @Test
    void aClockOnTheMoonGainsOnTt() {
        ToDoubleFunction<String> ahead =
                at -> Double.parseDouble(Run.ok("time", at, "--to", "TT", "--lunar-site", "0,90")
                        .out()
                        .strip()
                        .replaceAll("(?s).* ", ""));
        assertThat(1e6 * (ahead.applyAsDouble("JD 2451545.0 TT") - ahead.applyAsDouble("JD 2444959.68 TT")) / 6585.32)
                .isCloseTo(56.02, within(0.01));
    }

    /** The first two are the worked example of SOFA Time Scale and Calendar Tools, which gives microseconds. */
    @ParameterizedTest
    @CsvSource({"TCG, 2006-01-15T21:25:43.322690", "TCB, 2006-01-15T21:25:56.893952", "GPS, 2006-01-15T21:24:51.5"})
    void theOtherScalesGoThereAndBack(String scale, String expected) {
        String utc = "2006-01-15T21:24:37.500000000 UTC";
        String there = time(utc, scale);
        // SOFA's TDB is that of a station, which is up to 2 µs from the geocentre's.
        assertThat(TimeText.parse(there).secondsSince(TimeText.parse(expected + " " + scale)))
                .isCloseTo(0, within(scale.equals("TCB") ? 2.5e-6 : 0.6e-6));
        assertThat(TimeText.parse(time(there, "UTC")).secondsSince(TimeText.parse(utc)))
                .isCloseTo(0, within(1.1e-9));
    }

    @Test
    void anotherCommandSaysHowToUseTcl() {
        Run.of("state", "--at", "2014-01-01 TCL").assertRefused("convert the time first");
    }

    private static String time(String from, String to) {
        return Run.ok("time", from, "--to", to).out().strip();
    }
}
