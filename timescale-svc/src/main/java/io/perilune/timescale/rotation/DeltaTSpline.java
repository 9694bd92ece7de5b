package io.perilune.timescale.rotation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** TT - UT1 from a file of cubics: Table S15 of Morrison, Stephenson, Hohenkerk and Zawilski. */
public final class DeltaTSpline {

    private static final Pattern ROW = Pattern.compile("\\s*\\d+\\s+-?\\d+\\.\\d");
    private static final double MJD_OF_2000 = 51_544;
    private static final double DAYS_PER_YEAR = 365.2425;

    /** By first year: the last year, and the four coefficients. */
    private final NavigableMap<Double, double[]> pieces = new TreeMap<>();

    public DeltaTSpline(List<Line> lines) {
        for (Line line : lines) {
            if (ROW.matcher(line.text()).lookingAt()) {
                double[] row = line.words().stream()
                        .mapToDouble(word -> line.decimal(word, "a field"))
                        .toArray();
                if (row.length != 7 || row[2] <= row[1]) {
                    throw line.error("a row of the spline has its number, two rising years and four coefficients");
                }
                if (row[0] != pieces.size() + 1
                        || (!pieces.isEmpty() && pieces.lastEntry().getValue()[0] != row[1])) {
                    throw line.error("this row of the spline does not follow on from the one before");
                }
                pieces.put(row[1], Arrays.copyOfRange(row, 2, row.length));
            }
        }
        if (pieces.isEmpty()) {
            throw lines.getLast().error("the table of the spline has no row");
        }
    }

    public static boolean recognizes(List<Line> lines) {
        return lines.stream().limit(10).anyMatch(line -> line.text().contains("Polynomial Coefficients for DT"));
    }

    public double seconds(double mjd) {
        double year = 2000 + (mjd - MJD_OF_2000) / DAYS_PER_YEAR;
        Map.Entry<Double, double[]> piece = pieces.floorEntry(year);
        if (piece == null || year > piece.getValue()[0]) {
            throw new InvalidInputException("the year " + (int) Math.floor(year)
                    + " is outside the spline of delta T, which covers " + Names.plain(pieces.firstKey()) + " to "
                    + Names.plain(pieces.lastEntry().getValue()[0]));
        }
        double[] c = piece.getValue();
        double t = (year - piece.getKey()) / (c[0] - piece.getKey());
        return c[1] + t * (c[2] + t * (c[3] + t * c[4]));
    }
}
