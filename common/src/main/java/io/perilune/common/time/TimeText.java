package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times as text: {@code 2013-07-01}, {@code 2013-07-01T06:30:00.5 UTC}, {@code JD 2451545.0 TDB} or
 * {@code MJD 51544.5 TT}. {@link DateSpellings} adds others. Dates are in the proleptic Gregorian calendar.
 */
public final class TimeText {

    private static final String SCALE = "\\s*(?<scale>[A-Z][A-Z.12]*)?";
    private static final Pattern CALENDAR = Pattern.compile(
            "(-?\\d{4})-(\\d\\d)-(\\d\\d)(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(\\.\\d+)?)?)?" + SCALE,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern JULIAN =
            Pattern.compile("(M?)JD\\s*(-?\\d{1,8}(?:\\.\\d{0,40})?)" + SCALE, Pattern.CASE_INSENSITIVE);
    private static final double JD_OF_MJD_ZERO = 2_400_000.5;

    private static final List<String> DAYS = List.of("yesterday", "today", "tomorrow");
    private static final Pattern RELATIVE =
            Pattern.compile("(?i)(?:(?<day>yesterday|today|tomorrow)(?:[ T]+|$)|(?=\\d\\d?:\\d\\d))(?<rest>.*)");

    private TimeText() {}

    /** Reads a time that must name its scale. */
    public static Epoch parse(String text) {
        return read(text, null);
    }

    /** Reads a time that is in the given scale unless it names another. */
    public static Epoch parse(String text, TimeScale unlessNamed) {
        return read(text, unlessNamed);
    }

    /** The time of a question: UTC unless it names a scale, and the present if it is empty. */
    public static Epoch parseOrNow(String text) {
        return typed(text.isBlank() ? "now" : text, TimeScale.UTC);
    }

    /**
     * As {@link #parse}, but it may also be {@code now}, {@code today}, {@code tomorrow 18:00} or a time of today. Files and jobs
     * do not take those, since they must mean the same on another day.
     */
    public static Epoch typed(String text, TimeScale unlessNamed) {
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
        if (text.strip().equalsIgnoreCase("now")) {
            return parse(now.toString(), TimeScale.UTC);
        }
        Matcher relative = RELATIVE.matcher(text.strip());
        if (!relative.matches()) {
            return parse(text, unlessNamed);
        }
        String day = Objects.requireNonNullElse(relative.group("day"), "today").toLowerCase(Locale.ROOT);
        return parse(now.toLocalDate().plusDays(DAYS.indexOf(day) - 1L) + " " + relative.group("rest"), unlessNamed);
    }

    /** ISO 8601 with no scale, rounded to the given number of decimals, for a day of 86,400 seconds. */
    public static String iso(Epoch time, int decimals) {
        return iso(time, decimals, Math.max(Epoch.SECONDS_PER_DAY, time.second() + 1));
    }

    /** The same for a day of the given length, which decides whether 23:59:59.9… rounds to a leap second. */
    public static String iso(Epoch time, int decimals, double dayLengthSeconds) {
        long perSecond = Math.powExact(10L, decimals);
        long ticks = time.second() * perSecond + Math.round(time.fraction() * perSecond);
        if (ticks >= Math.round(dayLengthSeconds * perSecond)) {
            return iso(Epoch.midnight(time.scale(), time.mjd() + 1), decimals);
        }
        long second = ticks / perSecond;
        long minute = Math.min(second / 60, 24 * 60 - 1);
        String whole = time.date() + "T" + twoDigits(minute / 60) + ":" + twoDigits(minute % 60) + ":"
                + twoDigits(second - 60 * minute);
        return decimals == 0
                ? whole
                : whole + "." + Long.toString(perSecond + ticks % perSecond).substring(1);
    }

    /** The instant of a date and a clock reading. Second 60 is allowed only at 23:59 UTC. */
    public static Epoch of(TimeScale scale, LocalDate date, int hour, int minute, int second, double fraction) {
        boolean leap = second == 60 && hour == 23 && minute == 59 && scale == TimeScale.UTC;
        if (hour > 23 || minute > 59 || (second > 59 && !leap)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT, "%02d:%02d:%02d is not a time of day in %s", hour, minute, second, scale));
        }
        return new Epoch(scale, Epoch.mjdOf(date), 3600 * hour + 60 * minute + second, fraction);
    }

    public static LocalDate date(int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    String.format(Locale.ROOT, "%04d-%02d-%02d is not a date", year, month, day));
        }
    }

    private static Epoch read(String text, @Nullable TimeScale unlessNamed) {
        Matcher calendar = CALENDAR.matcher(text.strip());
        if (!calendar.matches()) {
            calendar = CALENDAR.matcher(DateSpellings.iso(text.strip()));
        }
        if (calendar.matches()) {
            String decimals = calendar.group(7);
            return of(
                    scale(calendar, unlessNamed),
                    date(number(calendar, 1), number(calendar, 2), number(calendar, 3)),
                    number(calendar, 4),
                    number(calendar, 5),
                    number(calendar, 6),
                    decimals == null ? 0 : Math.min(Double.parseDouble(decimals), Math.nextDown(1.0)));
        }
        Matcher julian = JULIAN.matcher(text.strip());
        if (julian.matches()) {
            BigDecimal mjd = new BigDecimal(julian.group(2))
                    .subtract(new BigDecimal(julian.group(1).isEmpty() ? JD_OF_MJD_ZERO : 0));
            BigDecimal day = mjd.setScale(0, RoundingMode.FLOOR);
            BigDecimal seconds = mjd.subtract(day).multiply(BigDecimal.valueOf(Epoch.SECONDS_PER_DAY));
            return Epoch.midnight(scale(julian, unlessNamed), day.intValueExact())
                    .plusSeconds(seconds.intValue())
                    .plusSeconds(seconds.remainder(BigDecimal.ONE).doubleValue());
        }
        throw new InvalidInputException(
                Names.quoted(text) + " is not a time; write it as 2013-07-01T06:30:00 UTC or JD 2451545.0 TDB");
    }

    private static int number(Matcher match, int group) {
        String digits = match.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static TimeScale scale(Matcher match, @Nullable TimeScale unlessNamed) {
        String name = match.group("scale");
        if (name != null) {
            return name.equalsIgnoreCase("Z") ? TimeScale.UTC : TimeScale.named(name);
        }
        if (unlessNamed == null) {
            throw new InvalidInputException(
                    "'" + match.group() + "' names no time scale; add UTC, TAI, TT, TDB or UT1");
        }
        return unlessNamed;
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}
