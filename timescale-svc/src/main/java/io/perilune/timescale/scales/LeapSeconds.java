package io.perilune.timescale.scales;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.time.LocalDate;
import java.util.List;

/**
 * UTC against TAI, from 1961. Until 1972 UTC ran at its own rate and stepped by fractions of a
 * second, so a day's last minute may be longer or shorter than 60 s by any amount.
 *
 * <p>Written here because Orekit cannot read the IERS's {@code Leap_Second.dat}.
 */
public final class LeapSeconds {

    /** From its first day on, TAI - UTC = offset + (MJD - referenceMjd) × rate. */
    record Era(int firstMjd, double offsetSeconds, int referenceMjd, double secondsPerDay) {

        static Era ofWholeSeconds(int firstMjd, int offsetSeconds) {
            return new Era(firstMjd, offsetSeconds, firstMjd, 0);
        }

        double taiMinusUtc(int mjd, double secondOfDay) {
            return offsetSeconds + (mjd - referenceMjd + secondOfDay / Epoch.SECONDS_PER_DAY) * secondsPerDay;
        }

        Epoch startInTai() {
            return Epoch.midnight(TimeScale.TAI, firstMjd).plusSeconds(taiMinusUtc(firstMjd, 0));
        }
    }

    /** The table of IERS Bulletin C 72. */
    public static final LeapSeconds BUILT_IN = new LeapSeconds(
            TextFile.resource(LeapSeconds.class, "tai-minus-utc.txt").stream()
                    .map(line -> builtInEra(line.words()))
                    .toList(),
            LocalDate.of(2027, 6, 28));

    private final List<Era> eras;
    private final LocalDate expiry;

    LeapSeconds(List<Era> eras, LocalDate expiry) {
        this.eras = List.copyOf(eras);
        this.expiry = expiry;
    }

    /** The last day up to which no further leap second can have been inserted. */
    public LocalDate expiry() {
        return expiry;
    }

    List<Era> eras() {
        return eras;
    }

    /** At the start of a UTC day. */
    public double taiMinusUtcSeconds(int mjd) {
        return eraOf(mjd).taiMinusUtc(mjd, 0);
    }

    /** In UTC seconds: 86,401 on a day with a leap second. */
    public double dayLengthSeconds(int mjd) {
        Era era = eraOf(mjd);
        double step = taiMinusUtcSeconds(mjd + 1) - era.taiMinusUtc(mjd + 1, 0);
        return Epoch.SECONDS_PER_DAY + step / (1 + era.secondsPerDay / Epoch.SECONDS_PER_DAY);
    }

    public Epoch toTai(Epoch utc) {
        double secondOfDay = utc.second() + utc.fraction();
        double dayLength = dayLengthSeconds(utc.mjd());
        if (utc.fraction() >= dayLength - utc.second()) {
            throw new InvalidInputException(TimeText.iso(utc, 3) + " UTC does not exist: " + utc.date()
                    + (dayLength == Epoch.SECONDS_PER_DAY
                            ? " had no leap second"
                            : " had " + Names.plain(Math.round(dayLength * 1e6) / 1e6) + " seconds"));
        }
        return utc.relabelled(TimeScale.TAI).plusSeconds(eraOf(utc.mjd()).taiMinusUtc(utc.mjd(), secondOfDay));
    }

    public Epoch toUtc(Epoch tai) {
        int index = eras.size() - 1;
        while (tai.isBefore(eras.get(index).startInTai())) {
            if (--index < 0) {
                throw beforeUtc(tai.toString());
            }
        }
        Era era = eras.get(index);
        double offset = era.taiMinusUtc(tai.mjd(), tai.second() + tai.fraction())
                / (1 + era.secondsPerDay / Epoch.SECONDS_PER_DAY);
        Epoch utc = tai.plusSeconds(-offset).relabelled(TimeScale.UTC);
        if (index + 1 < eras.size() && utc.mjd() == eras.get(index + 1).firstMjd) {
            // The next era has not begun, so this is the inserted time at the end of the day before.
            return new Epoch(TimeScale.UTC, utc.mjd() - 1, Epoch.SECONDS_PER_DAY + utc.second(), utc.fraction());
        }
        // Rounding must not carry the first instant of an era back into the one before.
        return utc.mjd() < era.firstMjd ? Epoch.midnight(TimeScale.UTC, era.firstMjd) : utc;
    }

    private Era eraOf(int mjd) {
        for (Era era : eras.reversed()) {
            if (era.firstMjd <= mjd) {
                return era;
            }
        }
        throw beforeUtc(Epoch.midnight(TimeScale.UTC, mjd).date().toString());
    }

    private static InvalidInputException beforeUtc(String when) {
        return new InvalidInputException(
                "there was no UTC at " + when
                        + ": UTC runs from 1961-01-01 on; for an earlier clock time write UT after it, and for a dynamical time TT or TDB");
    }

    private static Era builtInEra(List<String> words) {
        int firstMjd = Epoch.mjdOf(LocalDate.parse(words.get(0)));
        return words.size() == 2
                ? Era.ofWholeSeconds(firstMjd, Integer.parseInt(words.get(1)))
                : new Era(
                        firstMjd,
                        Double.parseDouble(words.get(1)),
                        Integer.parseInt(words.get(2)),
                        Double.parseDouble(words.get(3)));
    }
}
