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
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the IERS's {@code Leap_Second.dat} and {@code leap-seconds.list}, and the USNO's {@code tai-utc.dat}. Every later time rests
 * on each row, so a file with a bad one is not used.
 */
public final class LeapSecondFile {
    private static final int FIRST_WHOLE_SECOND_MJD = 41_317;
    private static final int MJD_OF_1900 = 15_020;
    private static final Pattern FIRST_ROW =
            Pattern.compile("\\s*(41317(\\.0*)?\\s+1\\s+1\\s+1972\\s+\\d+|2272060800\\s+10\\b.*)");
    private static final Pattern USNO_ROW = Pattern.compile("(?i).*=JD (\\d{7})\\.5\\s+TAI-UTC=\\s*([\\d.]+)\\s*S.*");
    private static final Pattern NTP_ROW = Pattern.compile("\\s*(\\d{10})\\s+(\\d{1,3})\\s*(#.*)?");
    private static final Pattern EXPIRY = Pattern.compile("File expires on:?\\s+(.*)", Pattern.CASE_INSENSITIVE);
    private static final DateTimeFormatter EXPIRY_DATE = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("d MMMM uuuu")
            .toFormatter(Locale.ENGLISH);

    private LeapSecondFile() {}

    public static boolean recognizes(List<Line> lines) {
        return lines.stream()
                .limit(300)
                .anyMatch(line -> FIRST_ROW.matcher(line.text()).matches()
                        || isUsno(line)
                        || (line.isComment() && EXPIRY.matcher(line.text()).find()));
    }

    /** The file's table if it expires no earlier than the one in hand, which is otherwise kept. */
    public static LeapSeconds newerOf(LeapSeconds known, List<Line> lines) {
        List<LeapSeconds.Era> eras = new ArrayList<>(known.eras());
        eras.removeIf(era -> era.firstMjd() >= FIRST_WHOLE_SECOND_MJD);
        boolean usno = lines.stream().anyMatch(LeapSecondFile::isUsno);
        for (Line line : lines) {
            // The USNO's table has no mark for a comment.
            if (!line.isComment() && (!usno || line.text().contains("="))) {
                era(line).ifPresent(era -> eras.add(following(line, era, eras.getLast())));
            }
        }
        // The USNO's table states no expiry, so it speaks only up to its last row.
        LocalDate expiry =
                usno ? Epoch.midnight(TimeScale.UTC, eras.getLast().firstMjd()).date() : expiry(lines);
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

    private static boolean isUsno(Line line) {
        return line.text().length() < 200 && USNO_ROW.matcher(line.text()).matches();
    }

    /** Empty for the years before 1972, which are built in. */
    private static Optional<LeapSeconds.Era> era(Line line) {
        Matcher usno = USNO_ROW.matcher(line.text());
        if (usno.matches()) {
            return Optional.of(Integer.parseInt(usno.group(1)) - 2_400_000)
                    .filter(mjd -> mjd >= FIRST_WHOLE_SECOND_MJD)
                    .map(mjd -> LeapSeconds.Era.ofWholeSeconds(mjd, line.integer(usno.group(2), "TAI - UTC")));
        }
        Matcher ntp = NTP_ROW.matcher(line.text());
        if (ntp.matches()) {
            return Optional.of(LeapSeconds.Era.ofWholeSeconds(
                    MJD_OF_1900 + (int) (Long.parseLong(ntp.group(1)) / Epoch.SECONDS_PER_DAY),
                    Integer.parseInt(ntp.group(2))));
        }
        List<String> words = line.words();
        if (words.size() != 5) {
            throw line.error("expected MJD, day, month, year and TAI - UTC, but found " + words.size() + " fields");
        }
        return Optional.of(LeapSeconds.Era.ofWholeSeconds(
                EopDay.checkedMjd(line, words.get(0), words.get(3), words.get(2), words.get(1)),
                line.integer(words.get(4), "TAI - UTC")));
    }

    private static LeapSeconds.Era following(Line line, LeapSeconds.Era era, LeapSeconds.Era before) {
        boolean follows =
                era.firstMjd() == FIRST_WHOLE_SECOND_MJD || Math.abs(era.offsetSeconds() - before.offsetSeconds()) == 1;
        if (era.firstMjd() <= before.firstMjd() || !follows) {
            throw line.error("each row must be later than the one before, and one second from it");
        }
        return era;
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
