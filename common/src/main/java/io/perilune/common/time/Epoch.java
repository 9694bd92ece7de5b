package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import java.time.LocalDate;

/**
 * A clock reading, exact to 1e-16 s at any date.
 *
 * <p>Arithmetic takes every day to have 86,400 seconds. In UTC it therefore counts clock readings,
 * not elapsed time: convert to another scale first where that matters.
 *
 * @param mjd the modified Julian day
 * @param second whole seconds since midnight; 86,400 only inside a UTC leap second
 * @param fraction of a second, at least 0 and less than 1
 */
public record Epoch(TimeScale scale, int mjd, int second, double fraction) implements Comparable<Epoch> {

    public static final int SECONDS_PER_DAY = 86_400;
    public static final double DAYS_PER_YEAR = 365.25;

    private static final int MJD_OF_UNIX_EPOCH = 40_587;
    private static final int MJD_OF_J2000 = 51_544;
    private static final int FIRST_MJD = mjdOf(LocalDate.of(-9999, 1, 1));
    private static final int LAST_MJD = mjdOf(LocalDate.of(19_999, 12, 31));

    public Epoch {
        if (mjd < FIRST_MJD || mjd > LAST_MJD) {
            throw new InvalidInputException("MJD " + mjd + " is outside the years -9999 to 19999");
        }
        int lastSecond = scale == TimeScale.UTC ? SECONDS_PER_DAY : SECONDS_PER_DAY - 1;
        if (second < 0 || second > lastSecond || !(fraction >= 0 && fraction < 1)) {
            throw new InvalidInputException(
                    "second " + second + " with fraction " + fraction + " is not a time of day in " + scale);
        }
    }

    public static Epoch midnight(TimeScale scale, int mjd) {
        return new Epoch(scale, mjd, 0, 0);
    }

    /** Noon of 2000-01-01 in the given scale. */
    public static Epoch j2000(TimeScale scale) {
        return new Epoch(scale, MJD_OF_J2000, SECONDS_PER_DAY / 2, 0);
    }

    /** The modified Julian day of a date in the proleptic Gregorian calendar. */
    public static int mjdOf(LocalDate date) {
        return Math.toIntExact(date.toEpochDay() + MJD_OF_UNIX_EPOCH);
    }

    public LocalDate date() {
        return LocalDate.ofEpochDay((long) mjd - MJD_OF_UNIX_EPOCH);
    }

    public Epoch plusSeconds(double seconds) {
        if (!(Math.abs(seconds) < 1e13)) {
            throw new InvalidInputException("a time offset of " + seconds + " s is out of range");
        }
        // A leap second stays what it is, where the sums below would carry it into the next day.
        if (seconds == 0) {
            return this;
        }
        double whole = Math.floor(seconds);
        double sum = fraction + (seconds - whole);
        double carry = Math.floor(sum);
        long total = second + (long) whole + (long) carry;
        return new Epoch(
                scale,
                mjd + (int) Math.floorDiv(total, SECONDS_PER_DAY),
                Math.floorMod(total, SECONDS_PER_DAY),
                sum - carry);
    }

    public Epoch plusDays(double days) {
        return plusSeconds(days * SECONDS_PER_DAY);
    }

    /** The same reading on another clock, to which a conversion then adds the clocks' difference. */
    public Epoch relabelled(TimeScale other) {
        return midnight(other, mjd).plusSeconds(second).plusSeconds(fraction);
    }

    /** The difference of the whole seconds alone, for callers that carry the fractions apart. */
    public long wholeSecondsSince(Epoch earlier) {
        requireScale(earlier.scale);
        return (long) (mjd - earlier.mjd) * SECONDS_PER_DAY + (second - earlier.second);
    }

    public double secondsSince(Epoch earlier) {
        return wholeSecondsSince(earlier) + (fraction - earlier.fraction);
    }

    public double daysSince(Epoch earlier) {
        return secondsSince(earlier) / SECONDS_PER_DAY;
    }

    /** Good to 0.1 microsecond in this century: for slow series, never for a position. */
    public double daysSinceJ2000() {
        return daysSince(j2000(scale));
    }

    public Epoch requireScale(TimeScale expected) {
        if (scale != expected) {
            throw new InvalidInputException(this + " must be given in " + expected);
        }
        return this;
    }

    public boolean isBefore(Epoch other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Epoch other) {
        other.requireScale(scale);
        if (mjd != other.mjd) {
            return Integer.compare(mjd, other.mjd);
        }
        return second != other.second
                ? Integer.compare(second, other.second)
                : Double.compare(fraction, other.fraction);
    }

    /** To the second, for messages. */
    @Override
    public String toString() {
        return TimeText.iso(new Epoch(scale, mjd, second, 0), 0) + " " + scale;
    }

    /** Good to a microsecond: for slow series, never for a position. */
    public double modifiedJulianDate() {
        return mjd + (second + fraction) / SECONDS_PER_DAY;
    }
}
