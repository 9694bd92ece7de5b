package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The USNO's transits of the Sun and the planets, in JPL's 80 columns. A blank inside a field is a zero. */
public final class TransitCards {

    private static final int COLUMNS = 80;
    private static final Pattern CARD = Pattern.compile("[Pp]\\d{15}");
    private static final Map<String, Target> BODIES = Map.of(
            "001",
            Target.MERCURY,
            "002",
            Target.VENUS,
            "004",
            Target.MARS,
            "005",
            Target.JUPITER,
            "006",
            Target.SATURN,
            "007",
            Target.URANUS,
            "008",
            Target.NEPTUNE,
            "010",
            Target.SUN);

    private TransitCards() {}

    /** Columns 2 to 4. */
    public static String code(Target body) {
        return BODIES.entrySet().stream()
                .filter(entry -> entry.getValue() == body)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("the cards have no code for " + body))
                .getKey();
    }

    static boolean recognizes(String firstLine) {
        return CARD.matcher(firstLine).lookingAt();
    }

    static List<Observation> read(List<Line> lines, Reader reader) {
        List<Observation> observations = new ArrayList<>();
        boolean simulated = Reader.isSimulated(lines);
        lines.stream()
                .filter(line -> !line.isComment())
                .forEach(line -> reader.flaws().attempt(line, () -> add(line, reader, simulated, observations)));
        return observations;
    }

    private static void add(Line line, Reader reader, boolean simulated, List<Observation> observations) {
        if (line.text().length() != COLUMNS || !recognizes(line.text())) {
            throw line.error("a transit has " + COLUMNS
                    + " columns, and starts with P, the body and the date; this line is cut short or garbled");
        }
        Target body = BODIES.get(line.columns(2, 4));
        if (body == null) {
            throw line.error(Names.unknown("body", line.columns(2, 4), new TreeSet<>(BODIES.keySet())));
        }
        Epoch time =
                line.locate(() -> TimeText.parse("JD " + line.columns(5, 11) + "." + line.columns(12, 16) + " UT1"));
        // A coordinate that is all blanks or all zeros was not observed.
        double hours = sexagesimal(line, 34, 42, 24, "the right ascension");
        double degrees = sexagesimal(line, 52, 59, 90, "the declination");
        if (!" +-".contains(line.columns(51, 51))) {
            throw line.error("the sign of the declination (column 51) is " + Names.quoted(line.columns(51, 51)));
        }
        if (hours != 0) {
            observations.add(
                    reader.sixInchTransit(line, time, body, Observation.Kind.RIGHT_ASCENSION, 15 * hours, simulated));
        }
        if (degrees != 0) {
            observations.add(reader.sixInchTransit(
                    line,
                    time,
                    body,
                    Observation.Kind.DECLINATION,
                    line.columns(51, 51).equals("-") ? -degrees : degrees,
                    simulated));
        }
    }

    /** Two digits each of units, minutes and seconds, and then decimals. */
    private static double sexagesimal(Line line, int first, int last, int limit, String what) {
        String digits = line.columns(first, last).replace(' ', '0');
        if (!digits.matches("\\d\\d[0-5]\\d[0-5]\\d+") || Integer.parseInt(digits.substring(0, 2)) >= limit) {
            throw line.error(what + " (columns " + first + "-" + last + ") is garbled: "
                    + Names.quoted(line.columns(first, last)));
        }
        return Integer.parseInt(digits.substring(0, 2))
                + Integer.parseInt(digits.substring(2, 4)) / 60.0
                + Double.parseDouble(digits.substring(4, 6) + "." + digits.substring(6)) / 3600;
    }
}
