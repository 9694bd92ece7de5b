package io.perilune.common.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.perilune.common.InvalidInputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A line of a file, which knows its place and so can raise errors that give it. */
public record Line(String file, int number, String text) {

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final String SIMULATED = "# SIMULATED";
    private static final Splitter SPACES =
            Splitter.on(CharMatcher.anyOf(" \t\n\u000B\f\r").precomputed()).omitEmptyStrings();

    /** As in {@code night3.txt:41}. */
    public String place() {
        return file + ":" + number;
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(place() + ": " + cause);
    }

    /** Runs the work, and gives any bad input this line's place. */
    public <T> T locate(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw e.at(place());
        }
    }

    public boolean isComment() {
        return text.stripLeading().startsWith("#") || text.startsWith("\"#");
    }

    /** Such a comment marks every later observation of the file as simulated. */
    public boolean marksSimulated() {
        return text.regionMatches(true, 0, SIMULATED, 0, SIMULATED.length())
                || text.regionMatches(true, 0, "00 SIMULATED", 0, SIMULATED.length() + 1);
    }

    /** Columns counted from 1, both ends included; shorter or empty where the line ends early. */
    public String columns(int first, int last) {
        return text.substring(Math.min(first - 1, text.length()), Math.min(last, text.length()));
    }

    public List<String> words() {
        return text.isBlank() ? List.of("") : SPACES.splitToList(text.strip());
    }

    /** Reads a field of this line as a finite number. Unlike Java, it refuses NaN, Infinity and "1d". */
    public double decimal(String field, String what) {
        String digits = field.strip().replace('−', '-');
        double value = isPlain(digits) || DECIMAL.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(what + (digits.isEmpty() ? " is missing" : " is not a number: " + Names.quoted(digits)));
        }
        return value;
    }

    /** Reads a field of this line as a whole number, which may be written with ".0". */
    public int integer(String field, String what) {
        double value = decimal(field, what);
        if (value != (int) value) {
            throw error(what + " is not a whole number: " + Names.quoted(field.strip()));
        }
        return (int) value;
    }

    /** The value, if it is between the bounds. */
    public double within(double value, double least, double most, String what) {
        if (!(value >= least && value <= most)) {
            throw error(what + " is " + Names.plain(value) + ", outside " + Names.plain(least) + " to "
                    + Names.plain(most));
        }
        return value;
    }

    /** Whether it is digits, with perhaps a minus sign and a point. Most fields are, and this is far quicker than a pattern. */
    private static boolean isPlain(String field) {
        int digits = 0;
        int points = 0;
        for (int i = field.startsWith("-") ? 1 : 0; i < field.length(); i++) {
            char next = field.charAt(i);
            if (next >= '0' && next <= '9') {
                digits++;
            } else if (next != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0;
    }
}
