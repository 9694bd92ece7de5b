package io.perilune.common.frame;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;

/**
 * A small periodic turn of the Moon about one of its principal axes, beyond what is integrated.
 *
 * @param axis a unit vector in the principal axes
 * @param multiples of Delaunay's l, l′, F, D and Ω in its argument
 * @param radiansPerDay what the argument gains besides, from J2000
 */
public record Libration(Vector3D axis, List<Integer> multiples, double radiansPerDay, double cosMas, double sinMas) {

    public static final double RADIANS_PER_MAS = Iers.RADIANS_PER_ARCSECOND / 1000;

    /** JPL adds a cosine of each to the longitude, for dissipation that its integration lacks. They are by the names of their parameters. */
    public static final SortedMap<String, String> JPL_ARGUMENTS = Collections.unmodifiableSortedMap(
            new TreeMap<>(Map.of("annual", "l'", "206_day", "2l - 2D", "1095_day", "2F - 2l")).reversed());

    private static final List<String> AXES = List.of("z", "x", "y");
    private static final List<String> ARGUMENTS = List.of("l", "l'", "F", "D", "Om");
    private static final Pattern TERM = Pattern.compile("(^|[-+])(?:(\\d{1,2})\\*?)?(l'|l|F|D|Om)");

    /** A table has four rows a day, and a kernel 18 coefficients in 8 days. Neither could follow a quicker term. */
    private static final double SHORTEST_DAYS = 2;

    /** The turns are added as vectors, which holds to a micrometre at the surface up to this size. */
    private static final double LARGEST_MAS = 1000;

    /** It has either an argument, as in {@code 2l - 2D}, or a period. An empty axis stands for z. */
    public static Libration of(String axis, String argument, OptionalDouble periodDays, double cosMas, double sinMas) {
        if (argument.isBlank() == periodDays.isEmpty()) {
            throw new InvalidInputException("give exactly one of `argument` and `period_days`");
        }
        return new Libration(
                List.of(Vector3D.PLUS_K, Vector3D.PLUS_I, Vector3D.PLUS_J).get(Fields.choice("", "axis", axis, AXES)),
                multiples(argument),
                periodDays.isEmpty()
                        ? 0
                        : 2 * Math.PI / Fields.within(periodDays.orElseThrow(), SHORTEST_DAYS, 1e7, "period_days"),
                Fields.within(cosMas, -LARGEST_MAS, LARGEST_MAS, "cos_mas"),
                Fields.within(sinMas, -LARGEST_MAS, LARGEST_MAS, "sin_mas"));
    }

    /** The Euler angles φ, θ and ψ with all these terms added. */
    public static double[] addedTo(double[] angles, List<Libration> terms, Epoch time) {
        if (terms.isEmpty()) {
            return angles;
        }
        // A minute between the time scales moves a monthly term by a part in 6,000.
        BodiesElements at = Iers.tidalArguments(time.relabelled(TimeScale.UT1));
        Vector3D turn = Vector3D.ZERO;
        for (Libration term : terms) {
            double phase = term.phase(at, time);
            turn = turn.add(
                    RADIANS_PER_MAS * (term.cosMas * Math.cos(phase) + term.sinMas * Math.sin(phase)), term.axis);
        }
        return turned(angles, turn);
    }

    /** The Euler angles after a small turn, which is given in radians about the principal axes. */
    public static double[] turned(double[] angles, Vector3D turn) {
        double sine = Math.sin(angles[2]);
        double cosine = Math.cos(angles[2]);
        double phi = (turn.getX() * sine + turn.getY() * cosine) / Math.sin(angles[1]);
        return new double[] {
            angles[0] + phi,
            angles[1] + (turn.getX() * cosine - turn.getY() * sine),
            angles[2] + (turn.getZ() - phi * Math.cos(angles[1]))
        };
    }

    /** In radians, given the arguments at that time. */
    public double phase(BodiesElements at, Epoch time) {
        return multiples.get(0) * at.getL()
                + multiples.get(1) * at.getLPrime()
                + multiples.get(2) * at.getF()
                + multiples.get(3) * at.getD()
                + multiples.get(4) * at.getOmega()
                + radiansPerDay * time.daysSinceJ2000();
    }

    private static List<Integer> multiples(String argument) {
        String text = argument.replaceAll("\\s", "")
                .replaceAll("[′’]", "'")
                .replace('−', '-')
                .replaceAll("Ω|Omega", "Om");
        int[] multiples = new int[ARGUMENTS.size()];
        Matcher term = TERM.matcher(text).useAnchoringBounds(false);
        for (int at = 0; at < text.length(); at = term.end()) {
            if (!term.region(at, text.length()).lookingAt()) {
                throw new InvalidInputException("the argument " + Names.quoted(argument)
                        + " is not a sum of whole multiples of l, l', F, D and Om, such as 2l - 2D");
            }
            multiples[ARGUMENTS.indexOf(term.group(3))] +=
                    Integer.parseInt(term.group(1) + Objects.requireNonNullElse(term.group(2), "1"));
        }
        return Arrays.stream(multiples).boxed().toList();
    }
}
