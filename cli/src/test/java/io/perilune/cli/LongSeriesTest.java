package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.time.Epoch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long series of EOP is read only for an answer that needs it. The SIMULATED one here has a bad row, whose warning shows that it was read. */
class LongSeriesTest {
    private static final String BAD_ROW = "c04.txt:1462";

    @TempDir
    Path data;

    private Path eop;

    @BeforeEach
    void writeSeries() throws IOException {
        eop = Files.createDirectory(data.resolve("eop"));
        Files.writeString(
                eop.resolve("c04.txt"),
                LocalDate.of(1968, 1, 1)
                                .datesUntil(LocalDate.of(1972, 1, 1))
                                .map(day -> String.format(Locale.ROOT, "%tY %<tm %<td %d", day, Epoch.mjdOf(day))
                                        + " 0.000100".repeat(12) + "\n")
                                .collect(Collectors.joining())
                        + "1972 01 01 cut short\n");
    }

    @Test
    void onlyWhatFollowsTheEarthReadsIt() {
        for (String command : new String[] {"state", "orientation"}) {
            assertThat(Run.ok(command, "--at", "1970-01-01", "--data", data).err())
                    .doesNotContain(BAD_ROW);
            assertThat(Run.ok(command, "--at", "1970-01-01", "--frame", "EARTH_FIXED", "--data", data)
                            .err())
                    .contains(BAD_ROW);
        }
        assertThat(Run.ok("time", "1970-01-01 UTC", "--to", "TT", "--data", data)
                        .err())
                .doesNotContain(BAD_ROW);
        assertThat(Run.ok("time", "1970-01-01 UTC", "--to", "UT1", "--data", data)
                        .out())
                .startsWith("1970-01-01T00:00:00.000100000");
    }

    /** The leap second of 2030 is made up. */
    @Test
    void aLongFileOfLeapSecondsStillApplies() throws IOException {
        StringBuilder text = new StringBuilder("# File expires on 28 June 2031\n");
        int seconds = 10;
        for (String month : ("1972-01 1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07"
                        + " 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07"
                        + " 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01 2030-01")
                .split(" ")) {
            LocalDate day = LocalDate.parse(month + "-01");
            text.append(
                    Epoch.mjdOf(day) + ".0 1 " + day.getMonthValue() + " " + day.getYear() + " " + seconds++ + "\n");
        }
        Files.writeString(eop.resolve("leap.dat"), text + "# A remark.\n".repeat(10_000));
        assertThat(Run.ok("time", "2030-06-01 UTC", "--to", "TAI", "--data", data)
                        .out())
                .startsWith("2030-06-01T00:00:38.000000000");
    }

    @Test
    void aLongFileThatCannotBeOpenedIsNamed() throws IOException {
        Files.write(eop.resolve("finals.gz"), Arrays.copyOf(new byte[] {0x1F, (byte) 0x8B}, 100_000));
        Run.of("time", "1970-01-01 UTC", "--to", "TT", "--data", data)
                .assertRefused("finals.gz", "cut short or damaged");
    }
}
