package io.perilune.timescale.scales;

import io.perilune.common.text.Line;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import java.time.LocalDate;

/**
 * Earth orientation parameters at 0h UTC of one day, as an IERS file gives them.
 *
 * @param dxArcsec the celestial pole's offset from IAU 2006/2000A
 * @param iau1980 whether the two offsets are instead dPsi and dEpsilon, from IAU 1976/1980
 * @param predicted whether polar motion or UT1 is a forecast
 */
public record EopDay(
        int mjd,
        double xArcsec,
        double yArcsec,
        double ut1MinusUtcSeconds,
        double dxArcsec,
        double dyArcsec,
        boolean iau1980,
        boolean predicted,
        String file) {

    /** A row's MJD, once its calendar date is seen to agree. */
    static int checkedMjd(Line line, String mjd, String year, String month, String day) {
        int stated = line.integer(mjd, "the MJD");
        LocalDate date = line.locate(() -> TimeText.date(
                (int) line.within(line.integer(year, "the year"), 1961, 2999, "the year"),
                line.integer(month, "the month"),
                line.integer(day, "the day")));
        if (stated != Epoch.mjdOf(date)) {
            throw line.error("MJD " + stated + " is not " + date);
        }
        return stated;
    }
}
