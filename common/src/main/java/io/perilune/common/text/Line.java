package io.perilune.common.text;

import io.perilune.common.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A line of a file, which knows its place and so can raise errors that give it. */
public record Line(String file, int number, String text) {

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final String SIMULATED = "# SIMULATED";
    /** So many digits make a whole number that a double holds exactly. */
    private static final int EXACT_DIGITS = 15;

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
        char[] letters = text.strip().toCharArray();
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= letters.length; i++) {
            if (i == letters.length || letters[i] == ' ' || (letters[i] >= '\t' && letters[i] <= '\r')) {
                if (i > start) {
                    words.add(new String(letters, start, i - start));
                }
                start = i + 1;
            }
        }
        return words.isEmpty() ? List.of("") : Collections.unmodifiableList(words);
    }

    /** Reads a field of this line as a finite number. Unlike Java, it refuses NaN, Infinity and "1d". */
    public double decimal(String field, String what) {
        double plain = plain(field);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String digits = field.strip().replace('−', '-');
        double value = DECIMAL.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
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

    /**
     * The value of a few digits, with perhaps spaces and a minus sign before them and a point, and else NaN. Most fields are such, and this is
     * far quicker than Java's reader. A quotient of two exact numbers is rounded as that would round it.
     */
    private static double plain(String field) {
        long whole = 0;
        double scale = 1;
        int digits = 0;
        boolean point = false;
        boolean negative = false;
        for (int i = 0; i < field.length(); i++) {
            char next = field.charAt(i);
            boolean atStart = digits == 0 && !point && !negative;
            if (next >= '0' && next <= '9' && ++digits <= EXACT_DIGITS) {
                whole = 10 * whole + (next - '0');
                scale *= point ? 10 : 1;
            } else if (next == '.' && !point) {
                point = true;
            } else if (atStart && (next == '-' || next == ' ')) {
                negative = next == '-';
            } else {
                return Double.NaN;
            }
        }
        return digits == 0 ? Double.NaN : whole / (negative ? -scale : scale);
    }
}
