package io.perilune.common.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Angles as text: decimal degrees, {@code -12:34:56.7}, {@code -12 34 56.7}, {@code 12°34′56.7″} or {@code 5h34m31.9s}. */
public final class Angles {

    private static final Pattern PARTS = Pattern.compile(
            "(?i)([-+−]?) ?(\\d{1,3}) ?([:hd° ]) ?(\\d\\d?(?:[.,]\\d+)?)(?: ?[:m'′ ] ?(\\d\\d?(?:[.,]\\d+)?) ?(?:[s\"″]|'')?| ?[m'′])?");

    private Angles() {}

    /**
     * In degrees.
     *
     * @param rightAscension whether parts that name no unit are hours, minutes and seconds
     */
    public static double degrees(String text, boolean rightAscension, Line line, String what) {
        Matcher parts = PARTS.matcher(text.strip());
        if (rightAscension && text.strip().matches("\\d\\d?(\\.\\d+)? ?[hH]")) {
            return 15 * line.decimal(text.replaceFirst("[hH]", ""), what);
        }
        if (!parts.matches()) {
            return line.decimal(
                    text.replace('−', '-')
                            .replaceFirst("^([-+]?\\d+),(\\d+)°$", "$1.$2")
                            .replaceFirst("°$", ""),
                    what);
        }
        String mark = parts.group(3).toLowerCase(Locale.ROOT);
        boolean hours = mark.equals("h") || (rightAscension && ": ".contains(mark));
        double whole = Double.parseDouble(parts.group(2));
        double minutes = Double.parseDouble(parts.group(4).replace(',', '.'));
        double seconds =
                parts.group(5) == null ? 0 : Double.parseDouble(parts.group(5).replace(',', '.'));
        if (hours && whole >= 24) {
            throw line.error(what + " is ambiguous: " + Names.quoted(text)
                            + " is read as hours, and has over 23; write degrees as 83d37m58s")
                    .asAmbiguous();
        }
        if (minutes >= 60 || seconds >= 60) {
            throw line.error(what + " has 60 or more minutes or seconds: " + Names.quoted(text));
        }
        return (parts.group(1).matches("[-−]") ? -1 : 1) * (hours ? 15 : 1) * (whole + minutes / 60 + seconds / 3600);
    }
}
