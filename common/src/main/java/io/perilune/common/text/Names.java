package io.perilune.common.text;

import com.google.common.base.Splitter;
import io.perilune.common.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names and numbers as they appear in messages. */
public final class Names {

    private static final int MAX_LISTED = 16;
    private static final int LONGEST_QUOTED = 80;
    private static final Pattern SIMPLE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");

    private static final Pattern PUNCTUATION = Pattern.compile("[-_\\s]");
    private static final Map<String, String> ILRS_NAMES = Map.of(
            "LUNA17",
            "LUNOKHOD1",
            "LUNA21",
            "LUNOKHOD2",
            "APOL",
            "APOLLO",
            "GRSM",
            "GRASSE",
            "MATM",
            "MATERA",
            "MDOL",
            "MLRS2",
            "WETL",
            "WETTZELL");

    private Names() {}

    /** Says that a name is unknown, and lists the known ones or, if they are many, the nearest. */
    public static String unknown(String what, String name, Collection<String> known) {
        String start = "unknown " + what + " " + quoted(name);
        if (known.size() <= MAX_LISTED) {
            return start + " (known: " + String.join(", ", known) + ")";
        }
        String typed = shortened(name);
        String nearest = Collections.min(
                known.stream().map(other -> inShapeOf(typed, other)).toList(),
                Comparator.comparingInt((String other) -> distance(key(typed), key(other)))
                        .thenComparingInt(other -> distance(typed, other)));
        return start + " (the nearest is '" + nearest + "')";
    }

    /** What two spellings of a place's name have in common: DSS14 and dss-14 are one, and so are luna17 and LUNOKHOD1. */
    public static String key(String name) {
        String bare = PUNCTUATION.matcher(name.toUpperCase(Locale.ROOT)).replaceAll("");
        return ILRS_NAMES.getOrDefault(bare, bare);
    }

    /** The name that the ILRS gives a reflector. */
    public static String atIlrs(String reflector) {
        return ILRS_NAMES.entrySet().stream()
                .filter(name ->
                        name.getKey().startsWith("LUNA") && name.getValue().equals(reflector))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(reflector)
                .toLowerCase(Locale.ROOT);
    }

    /** The first several, and how many more there are. */
    public static String list(List<String> names) {
        return names.size() <= MAX_LISTED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_LISTED)) + " and " + (names.size() - MAX_LISTED) + " more";
    }

    /** A user's text in quotes, cut short and with nothing in it that a terminal would act on. */
    public static String quoted(String text) {
        return "'" + printable(shortened(text)) + "'";
    }

    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    /** A number with no exponent and no trailing zeros. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(14))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    public static boolean isSimple(String name) {
        return SIMPLE.matcher(name).matches();
    }

    /** The name, if it is fit to be part of a parameter's name or a file's. */
    public static String requireSimple(String name, String field) {
        if (!isSimple(name)) {
            throw new InvalidInputException(
                    field, quoted(name) + " cannot be a name: use 1 to 64 letters, digits, '_' and '-'");
        }
        return name;
    }

    /** A user's text, with an apostrophe before it if a spreadsheet would take it for a formula. */
    public static String cell(String text) {
        String printable = printable(text);
        return FORMULA.matcher(printable).lookingAt() ? "'" + printable : printable;
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_QUOTED ? text : text.substring(0, LONGEST_QUOTED) + "...";
    }

    /** A dotted name, with a wildcard in each part where the pattern is one. */
    private static String inShapeOf(String pattern, String name) {
        List<String> wanted = Splitter.on('.').splitToList(pattern);
        List<String> parts = Splitter.on('.').splitToList(name);
        return IntStream.range(0, pattern.endsWith("*") ? Math.min(wanted.size(), parts.size()) : parts.size())
                .mapToObj(i -> i < wanted.size() && wanted.get(i).equals("*") ? "*" : parts.get(i))
                .collect(Collectors.joining("."));
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
