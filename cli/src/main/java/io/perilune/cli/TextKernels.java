package io.perilune.cli;

import com.google.common.base.Splitter;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.type.v1.Instant;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The two kernels of SPICE's that are not of an ephemeris. */
final class TextKernels {

    /** A string of a kernel has at most 80 characters, and a quotation mark counts twice in its line. */
    private static final int PIECE = 60;

    private static final int LONGEST_PATH = 255;
    private static final int MONTHS_FROM_1972 = 12 * 128;

    private TextKernels() {}

    /** SPICE looks for a relative path in the program's own folder, so each file has its full one. */
    static String meta(Path folder, List<String> names) {
        StringBuilder text = new StringBuilder(
                "KPL/MK\nLoads Perilune's kernels. If their folder moves, change these paths.\n\\begindata\nKERNELS_TO_LOAD = (\n");
        for (String name : names) {
            String path = folder.toAbsolutePath().normalize().resolve(name).toString();
            if (path.length() > LONGEST_PATH || !path.matches("[ -~&&[^$]]*")) {
                throw new InvalidInputException("--out " + folder + ": SPICE needs a full path of at most "
                        + LONGEST_PATH + " characters of ASCII, with no $");
            }
            text.append(Splitter.fixedLength(PIECE)
                    .splitToStream(path)
                    .map(piece -> piece.replace("'", "''"))
                    .collect(Collectors.joining("+'\n'", "'", "'\n")));
        }
        return text + ")\n\\begintext\n";
    }

    /** The steps are found by asking for TAI at the start of every month. The constants are those of SPICE's formula for TDB. */
    static String leapSeconds(Client client, String timeDataId) {
        List<LocalDate> months = IntStream.range(0, MONTHS_FROM_1972)
                .mapToObj(LocalDate.of(1972, 1, 1)::plusMonths)
                .toList();
        List<Instant> tai = client.timescale()
                .convertTimes(ConvertTimesRequest.newBuilder()
                        .setTimeDataId(timeDataId)
                        .setToScale(Messages.of(TimeScale.TAI))
                        .addAllTimes(months.stream()
                                .map(month -> Messages.of(Epoch.midnight(TimeScale.UTC, Epoch.mjdOf(month))))
                                .toList())
                        .build())
                .getTimesList();
        DateTimeFormatter date = DateTimeFormatter.ofPattern("yyyy-MMM-d", Locale.ENGLISH);
        return IntStream.range(0, months.size())
                .filter(i ->
                        i == 0 || tai.get(i).getSecondOfDay() != tai.get(i - 1).getSecondOfDay())
                .mapToObj(i -> tai.get(i).getSecondOfDay() + " @"
                        + date.format(months.get(i)).toUpperCase(Locale.ROOT))
                .collect(Collectors.joining("\n", """
        KPL/LSK
        The leap seconds that Perilune knows.
        \\begindata
        DELTET/DELTA_T_A = 32.184
        DELTET/K = 1.657D-3
        DELTET/EB = 1.671D-2
        DELTET/M = ( 6.239996 1.99096871D-7 )
        DELTET/DELTA_AT = (
        """, " )\n\\begintext\n"));
    }
}
