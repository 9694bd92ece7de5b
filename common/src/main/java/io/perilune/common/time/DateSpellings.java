package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dates and times of day as people and spreadsheets write them. */
final class DateSpellings {

    private static final List<String> MONTHS =
            Stream.of(Month.values()).map(Month::name).toList();
    private static final String NAME = "[a-z]{3,9}";
    private static final String GAP = "[-/., ]{1,3}";
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:(?:T|,? {1,4})(?<h>\\d\\d?):(?<min>\\d\\d)(?::(?<s>\\d\\d(?:[.,]\\d+)?))?(?: ?(?<half>[AP])M)?)?(?<zone> ?[-+]\\d\\d(?::?[0-5]\\d)?)? *(?<scale>[A-Z][A-Z.12]*)?");
    private static final Pattern COMPACT = Pattern.compile("^(\\d{8}T\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern ORDINAL = Pattern.compile("(\\d{4})-(\\d{3})(?!\\d)");

    /** With dots, the day is first wherever they are used. */
    private static final List<Pattern> DATES = Stream.of(
                    "(?<y>\\d{4})" + GAP + "(?<m>\\d\\d?|" + NAME + ")" + GAP + "(?<d>\\d\\d?)",
                    "(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)",
                    "(?<d>\\d\\d?)" + GAP + "(?<m>" + NAME + ")" + GAP + "(?<y>\\d{4})",
                    "(?<m>" + NAME + ")" + GAP + "(?<d>\\d\\d?)" + GAP + "(?<y>\\d{4})",
                    "(?<d>\\d\\d?)\\.(?<m>\\d\\d?)\\.(?<y>\\d{4})")
            .map(regex -> Pattern.compile(regex + "(?!\\d)", Pattern.CASE_INSENSITIVE))
            .toList();

    private static final Pattern EITHER = Pattern.compile("(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4}|\\d\\d)(?!\\d)");

    private DateSpellings() {}

    /** The same in ISO 8601, or the text itself if it is no date. */
    static String iso(String text) {
        String spaced = COMPACT.matcher(text).replaceFirst("$1:$2:$3");
        for (Pattern pattern : DATES) {
            Matcher date = pattern.matcher(spaced);
            if (date.lookingAt()) {
                return joined(
                        TimeText.date(
                                Integer.parseInt(date.group("y")),
                                month(date.group("m")),
                                Integer.parseInt(date.group("d"))),
                        spaced,
                        date.end());
            }
        }
        Matcher ordinal = ORDINAL.matcher(text);
        if (ordinal.lookingAt()) {
            LocalDate first = TimeText.date(Integer.parseInt(ordinal.group(1)), 1, 1);
            LocalDate date = first.plusDays(Integer.parseInt(ordinal.group(2)) - 1L);
            return date.getYear() == first.getYear() ? joined(date, text, ordinal.end()) : text;
        }
        Matcher either = EITHER.matcher(text);
        return either.lookingAt() ? joined(dayOrMonthFirst(either), text, either.end()) : text;
    }

    private static LocalDate dayOrMonthFirst(Matcher date) {
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(2));
        if (date.group(3).length() == 2) {
            throw new InvalidInputException(
                            Names.quoted(date.group()) + " is ambiguous: it has no century; write it as 2013-07-01")
                    .asAmbiguous();
        }
        if (first <= 12 && second <= 12 && first != second) {
            throw new InvalidInputException(Names.quoted(date.group())
                            + " is ambiguous: the day or the month could be first; write it as 2013-07-01")
                    .asAmbiguous();
        }
        return TimeText.date(Integer.parseInt(date.group(3)), Math.min(first, second), Math.max(first, second));
    }

    private static String joined(LocalDate date, String text, int end) {
        Matcher clock = CLOCK.matcher(text.substring(end));
        if (!clock.matches()) {
            return text;
        }
        String zone = clock.group("zone");
        if (zone != null
                && !zone.matches(" ?.00(:?00)?")
                && (clock.group("h") == null || clock.group("scale") != null)) {
            throw new InvalidInputException(
                    Names.quoted(text) + " is in a time zone, so it needs a time of day and no time scale");
        }
        String scale = " " + Objects.requireNonNullElse(clock.group("scale"), zone == null ? "" : "UTC");
        if (clock.group("h") == null) {
            return date + scale;
        }
        int hour = Integer.parseInt(clock.group("h"));
        if (clock.group("half") != null && (hour < 1 || hour > 12)) {
            return text;
        }
        hour = clock.group("half") == null
                ? hour
                : hour % 12 + (clock.group("half").equalsIgnoreCase("P") ? 12 : 0);
        return inUtc(date, hour, clock, scale);
    }

    private static String inUtc(LocalDate date, int hour, Matcher clock, String scale) {
        String zone = clock.group("zone");
        int minute = Integer.parseInt(clock.group("min"));
        if (zone != null && hour < 24 && minute < 60) {
            String digits = (zone.replaceAll("\\D", "") + "00").substring(0, 4);
            long east = 60L * Integer.parseInt(digits.substring(0, 2)) + Integer.parseInt(digits.substring(2));
            LocalDateTime utc = date.atTime(hour, minute).plusMinutes(zone.contains("-") ? east : -east);
            return reading(utc.toLocalDate(), utc.getHour(), utc.getMinute(), clock, scale);
        }
        return reading(date, hour, minute, clock, scale);
    }

    private static String reading(LocalDate date, int hour, int minute, Matcher clock, String scale) {
        return String.format(
                Locale.ROOT,
                "%sT%02d:%02d:%s%s",
                date,
                hour,
                minute,
                Objects.requireNonNullElse(clock.group("s"), "00").replace(',', '.'),
                scale);
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : 1
                        + IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).startsWith(text.toUpperCase(Locale.ROOT)))
                                .findFirst()
                                .orElseThrow(() -> new InvalidInputException(
                                        Names.quoted(text) + " is not the English name of a month"));
    }
}
