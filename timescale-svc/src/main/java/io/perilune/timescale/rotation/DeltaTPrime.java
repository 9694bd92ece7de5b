package io.perilune.timescale.rotation;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * ΔT' = CT - UT2 as straight lines between knots (Slade 1971, II.B.1). If the last knot is before 1961, one
 * more line joins it to the start of UTC, which was then steered to UT2.
 */
public final class DeltaTPrime {

    /** 1961-01-01. */
    public static final int MJD_OF_UTC = 37_300;

    /** TAI - UTC was 1.422818 s. */
    private static final double AT_START_OF_UTC = 1.422818 + 32.1843817;

    public static final DeltaTPrime THESIS =
            new DeltaTPrime(TextFile.resource(DeltaTPrime.class, "delta-t-prime.txt").stream()
                    .map(Line::words)
                    .collect(Collectors.toMap(
                            words -> Epoch.mjdOf(LocalDate.parse(words.get(0))),
                            words -> Double.valueOf(words.get(1)))));

    private final NavigableMap<Double, Parameter> knots = new TreeMap<>();

    /** From each knot's MJD and its own value. */
    public DeltaTPrime(Map<Integer, Double> seconds) {
        seconds.forEach((mjd, value) -> {
            LocalDate date = Epoch.midnight(TimeScale.UT2, mjd).date();
            knots.put((double) mjd, new Parameter("delta_t." + date, "s", "CT - UT2 on " + date, value));
        });
    }

    public List<Parameter> parameters() {
        return List.copyOf(knots.values());
    }

    public boolean isWithinKnots(double mjd) {
        return mjd >= knots.firstKey() && mjd <= knots.lastKey();
    }

    /** In seconds, for a date up to the last knot or the start of UTC. */
    public Linear at(double mjd) {
        Map.Entry<Double, Parameter> before = knots.floorEntry(mjd);
        if (before == null) {
            throw new InvalidInputException(Epoch.midnight(TimeScale.UT2, (int) Math.floor(mjd))
                            .date() + " is before the first knot of delta T', "
                    + Epoch.midnight(TimeScale.UT2, knots.firstKey().intValue()).date());
        }
        Map.Entry<Double, Parameter> after = knots.higherEntry(mjd);
        double part = mjd == before.getKey()
                ? 0
                : (mjd - before.getKey()) / ((after == null ? MJD_OF_UTC : after.getKey()) - before.getKey());
        Linear start = new Linear(0, Map.of(before.getValue(), 1 - part));
        return start.plus(
                after == null ? Linear.of(part * AT_START_OF_UTC) : new Linear(0, Map.of(after.getValue(), part)));
    }

    /** With the knots at their own values, and the first knot's for an earlier date. */
    public double nearest(double mjd) {
        return at(Math.max(mjd, knots.firstKey())).at(Map.of());
    }

    public boolean startsAfter(double mjd) {
        return mjd < knots.firstKey();
    }
}
