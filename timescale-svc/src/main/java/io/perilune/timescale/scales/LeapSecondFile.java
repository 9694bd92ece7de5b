package io.perilune.timescale.scales;

import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the IERS's {@code Leap_Second.dat}. */
public final class LeapSecondFile {

    private static final int FIRST_WHOLE_SECOND_MJD = 41_317;
    private static final Pattern FIRST_ROW = Pattern.compile("\\s*41317(\\.0*)?\\s+1\\s+1\\s+1972\\s+\\d+");
    private static final Pattern EXPIRY = Pattern.compile("File expires on\\s+(.*)", Pattern.CASE_INSENSITIVE);
    private static final DateTimeFormatter EXPIRY_DATE = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("d MMMM uuuu")
            .toFormatter(Locale.ENGLISH);

    private LeapSecondFile() {}

    public static boolean recognizes(List<Line> lines) {
        return lines.stream()
                .limit(50)
                .anyMatch(line -> FIRST_ROW.matcher(line.text()).matches()
                        || (line.isComment() && EXPIRY.matcher(line.text()).find()));
    }

    /** The file's table if it expires no earlier than the one in hand, which is otherwise kept. */
    public static LeapSeconds newerOf(LeapSeconds known, List<Line> lines) {
        LocalDate expiry = expiry(lines);
        List<LeapSeconds.Era> eras = new ArrayList<>(known.eras());
        eras.removeIf(era -> era.firstMjd() >= FIRST_WHOLE_SECOND_MJD);
        for (Line line : lines) {
            if (!line.isComment()) {
                eras.add(era(line, eras.getLast()));
            }
        }
        if (expiry.isBefore(known.expiry())) {
            return known;
        }
        // A leap second that has happened cannot be withdrawn, so a file without it is damaged.
        for (LeapSeconds.Era era : LeapSeconds.BUILT_IN.eras()) {
            if (!eras.contains(era)) {
                throw lines.getLast()
                        .error("the file is cut short or damaged: it lacks TAI - UTC = "
                                + Names.plain(era.offsetSeconds()) + " s from "
                                + Epoch.midnight(TimeScale.UTC, era.firstMjd()).date());
            }
        }
        return new LeapSeconds(eras, expiry);
    }

    private static LeapSeconds.Era era(Line line, LeapSeconds.Era before) {
        List<String> words = line.words();
        if (words.size() != 5) {
            throw line.error("expected MJD, day, month, year and TAI - UTC, but found " + words.size() + " fields");
        }
        int mjd = EopDay.checkedMjd(line, words.get(0), words.get(3), words.get(2), words.get(1));
        int offset = line.integer(words.get(4), "TAI - UTC");
        boolean follows = mjd == FIRST_WHOLE_SECOND_MJD || Math.abs(offset - before.offsetSeconds()) == 1;
        if (mjd <= before.firstMjd() || !follows) {
            throw line.error("each row must be later than the one before, and one second from it");
        }
        return LeapSeconds.Era.ofWholeSeconds(mjd, offset);
    }

    private static LocalDate expiry(List<Line> lines) {
        for (Line line : lines) {
            Matcher match = EXPIRY.matcher(line.text());
            if (match.find()) {
                try {
                    return LocalDate.parse(match.group(1), EXPIRY_DATE);
                } catch (DateTimeParseException e) {
                    throw line.error(Names.quoted(match.group(1)) + " is not a date like 28 June 2027");
                }
            }
        }
        throw lines.getFirst().error("the leap-second file has no line 'File expires on ...'");
    }
}
