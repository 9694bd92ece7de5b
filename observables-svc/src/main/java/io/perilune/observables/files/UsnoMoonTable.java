package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Cells;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The USNO's transits of the Moon of 1963 to 1971, as scanned text with the limb corrections applied. The scan lost
 * cells and garbled others, so a coordinate that is incomplete is reported and left out, and does not stop the reading.
 */
final class UsnoMoonTable {

    private static final Pattern DATE = Pattern.compile("(\\d{4}) (\\p{Alpha}{3})\\p{Alpha}*\\.? (\\d\\d?\\.\\d+)");
    private static final DateTimeFormatter MONTH = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("uuuu MMM d")
            .toFormatter(Locale.ENGLISH);

    /** The two dates of a row agree to a few hours, unless one is garbled. */
    private static final double SAME_TRANSIT_DAYS = 0.3;

    private UsnoMoonTable() {}

    static boolean recognizes(String firstLine) {
        return firstLine.toLowerCase(Locale.ROOT).contains("greenwich_date");
    }

    static List<Observation> read(List<Line> lines, Reader reader) {
        List<Observation> observations = new ArrayList<>();
        boolean simulated = Reader.isSimulated(lines);
        Cells.forEach(lines, reader.flaws(), _ -> {}, cells -> {
            for (Observation.Kind kind : List.of(Observation.Kind.RIGHT_ASCENSION, Observation.Kind.DECLINATION)) {
                try {
                    observations.add(reader.sixInchTransit(
                            cells.line(), firstGuess(cells), Target.MOON, kind, degrees(cells, kind), simulated));
                } catch (InvalidInputException e) {
                    reader.flaws()
                            .leaveOut(
                                    cells.line().place(),
                                    new InvalidInputException(e.reason() + "; its " + kind.label() + " is lost"));
                }
            }
        });
        return observations;
    }

    private static Epoch firstGuess(Cells cells) {
        double mjd = cells.number("jd_ephem", 0, 100_000) - 0.5;
        Matcher date = DATE.matcher(cells.text("greenwich_date").replace(',', '.'));
        try {
            if (date.matches()) {
                double stated = Epoch.mjdOf(LocalDate.parse(date.group(1) + " " + date.group(2) + " 1", MONTH))
                        + Double.parseDouble(date.group(3))
                        - 1;
                if (Math.abs(stated - mjd) < SAME_TRANSIT_DAYS) {
                    return Epoch.midnight(TimeScale.UT1, 0).plusSeconds(Math.rint(mjd * Epoch.SECONDS_PER_DAY));
                }
            }
        } catch (DateTimeException e) {
            throw cells.line().error("the date " + Names.quoted(cells.text("greenwich_date")) + " has no month");
        }
        throw cells.line()
                .error("the date " + Names.quoted(cells.text("greenwich_date")) + " is not that of jd_ephem "
                        + cells.text("jd_ephem"));
    }

    private static double degrees(Cells cells, Observation.Kind kind) {
        if (kind == Observation.Kind.RIGHT_ASCENSION) {
            return 15 * sexagesimal(cells, "ra_h", 23, "ra_m", "ra_s");
        }
        double size = sexagesimal(cells, "dec_deg", 30, "dec_min", "dec_sec");
        return cells.text("dec_sign").equals("-") ? -size : size;
    }

    /** Whole seconds are the rough place that the table gives for a coordinate that was not measured. */
    private static double sexagesimal(Cells cells, String units, int most, String minutes, String seconds) {
        double value =
                cells.number(units, 0, most) + cells.number(minutes, 0, 59) / 60 + cells.number(seconds, 0, 60) / 3600;
        if (!cells.text(seconds).matches(".*[.,].*")) {
            throw cells.line().error("`" + seconds + "` has no decimals, so it is not a measurement");
        }
        return value;
    }
}
