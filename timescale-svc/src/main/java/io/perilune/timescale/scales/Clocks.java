package io.perilune.timescale.scales;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Converts between time scales, and collects what the user should know about the answers. Not thread-safe. */
public final class Clocks {

    private static final double TT_MINUS_TAI_SECONDS = 32.184;

    private final TimeData data;
    private final Set<String> warnings = new LinkedHashSet<>();

    public Clocks(TimeData data) {
        this.data = data;
    }

    /** UT1 here is the IERS's daily series, without the sub-daily tidal terms of up to 0.1 ms. */
    public Epoch convert(Epoch time, TimeScale to) {
        if (time.scale() == to && to != TimeScale.UTC) {
            return time;
        }
        Epoch tai = toTai(time);
        return switch (to) {
            case TAI -> tai;
            case UTC ->
                time.scale() == to ? time : withinTable(data.leapSeconds().toUtc(tai));
            case TT -> shifted(tai, to, TT_MINUS_TAI_SECONDS);
            case TDB -> {
                Epoch tt = convert(tai, TimeScale.TT);
                yield shifted(tt, to, TdbSeries.tdbMinusTtSeconds(tt));
            }
            case UT1 -> shifted(tai, to, eop(time).ut1MinusTaiSeconds());
        };
    }

    public Eop eop(Epoch time) {
        Eop eop = data.eop().at(convert(time, TimeScale.UTC));
        if (eop.predicted()) {
            warnings.add("some Earth orientation parameters are forecasts, not measurements");
        }
        return eop;
    }

    /** What a simulation with no EOP assumes: UT1 = UTC, and no polar motion or pole offsets. */
    public Eop eopOfUtcAlone(Epoch time) {
        Epoch utc = convert(time, TimeScale.UTC);
        return new Eop(0, 0, utc.relabelled(TimeScale.TAI).secondsSince(toTai(utc)), 0, 0, false);
    }

    /** To the nanosecond, with its scale. */
    public String text(Epoch time) {
        double dayLength =
                time.scale() == TimeScale.UTC ? data.leapSeconds().dayLengthSeconds(time.mjd()) : Epoch.SECONDS_PER_DAY;
        return TimeText.iso(time, 9, dayLength) + " " + time.scale();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Epoch toTai(Epoch time) {
        return switch (time.scale()) {
            case TAI -> time;
            case UTC -> data.leapSeconds().toTai(withinTable(time));
            case TT -> shifted(time, TimeScale.TAI, -TT_MINUS_TAI_SECONDS);
            case TDB -> {
                Epoch near = shifted(time, TimeScale.TT, -TdbSeries.tdbMinusTtSeconds(time));
                yield toTai(shifted(time, TimeScale.TT, -TdbSeries.tdbMinusTtSeconds(near)));
            }
            case UT1 -> {
                // UT1 is within a second of UTC, and each pass gains seven digits.
                Epoch tai = shifted(
                        time,
                        TimeScale.TAI,
                        -eop(time.relabelled(TimeScale.UTC)).ut1MinusTaiSeconds());
                yield shifted(time, TimeScale.TAI, -eop(tai).ut1MinusTaiSeconds());
            }
        };
    }

    private Epoch withinTable(Epoch utc) {
        LocalDate expiry = data.leapSeconds().expiry();
        if (utc.date().isAfter(expiry)) {
            warnings.add("the leap-second table ends on " + expiry + ", and no leap second is assumed after it;"
                    + " put a newer Leap_Second.dat in the data folder's eop/");
        }
        return utc;
    }

    private static Epoch shifted(Epoch time, TimeScale to, double seconds) {
        return time.relabelled(to).plusSeconds(seconds);
    }
}
