package io.perilune.timescale.scales;

import com.google.common.base.Suppliers;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Daily Earth orientation parameters, interpolated by a cubic through four days as the IERS advises.
 * It is UT1 - TAI that is interpolated, since UT1 - UTC jumps at every leap second.
 */
public final class EopSeries {

    private static final int POINTS = 4;

    /** UT1 - TAI changes by under 5 ms a day, and the smallest step of UTC was 50 ms. */
    private static final double LARGEST_DAILY_CHANGE_SECONDS = 0.04;

    private final NavigableMap<Integer, EopDay> days = new TreeMap<>();
    private final LeapSeconds leapSeconds;

    /** Each takes thousands of terms, so a day is converted only when it is needed. */
    private final Map<Integer, EopRow.Offsets> converted = new ConcurrentHashMap<>();

    private final Supplier<String> coverage = Suppliers.memoize(this::coverage);

    /** Consecutive days from one file, which are all measured or all forecast. */
    public record Run(String file, LocalDate first, LocalDate last, boolean forecast) {}

    /** For a day that several series hold, the first of them is taken. */
    public EopSeries(List<List<EopDay>> byPreference, LeapSeconds leapSeconds) {
        byPreference.forEach(series -> series.forEach(day -> days.putIfAbsent(day.mjd(), day)));
        this.leapSeconds = leapSeconds;
    }

    /** In UTC, from the first day to the last. */
    public Optional<Span> span() {
        return days.isEmpty() ? Optional.empty() : Optional.of(span(days.firstKey(), days.lastKey()));
    }

    public int dayCount() {
        return days.size();
    }

    public Eop at(Epoch utc) {
        double sinceMidnight = (utc.second() + utc.fraction()) / leapSeconds.dayLengthSeconds(utc.mjd());
        List<EopDay> near = daysAround(utc, sinceMidnight > 0);
        double[] sum = new double[5];
        for (EopDay day : near) {
            double weight = 1;
            for (EopDay other : near) {
                if (other.mjd() != day.mjd()) {
                    weight *= (utc.mjd() - other.mjd() + sinceMidnight) / (day.mjd() - other.mjd());
                }
            }
            sum[0] += weight * day.xArcsec();
            sum[1] += weight * day.yArcsec();
            sum[2] += weight * ut1MinusTai(day);
            EopRow.Offsets offsets = offsets(day);
            sum[3] += weight * offsets.first();
            sum[4] += weight * offsets.second();
        }
        return new Eop(sum[0], sum[1], sum[2], sum[3], sum[4], near.stream().anyMatch(EopDay::predicted));
    }

    /** Two days on each side, or shifted inward at the end of a run of days. */
    private List<EopDay> daysAround(Epoch utc, boolean afterMidnight) {
        int first = utc.mjd();
        int last = afterMidnight ? first + 1 : first;
        if (!days.containsKey(first) || !days.containsKey(last)) {
            throw outside(utc);
        }
        for (int pass = 0; pass < POINTS; pass++) {
            if (last - first + 1 < POINTS && days.containsKey(first - 1)) {
                first--;
            }
            if (last - first + 1 < POINTS && days.containsKey(last + 1)) {
                last++;
            }
        }
        List<EopDay> near = List.copyOf(days.subMap(first, true, last, true).values());
        for (int i = 1; i < near.size(); i++) {
            double change = ut1MinusTai(near.get(i)) - ut1MinusTai(near.get(i - 1));
            if (Math.abs(change) > LARGEST_DAILY_CHANGE_SECONDS) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "UT1 - TAI jumps by %.3f s on %s: the EOP are damaged, or hold a leap second that the"
                                + " leap-second table lacks; add a newer Leap_Second.dat",
                        change,
                        Epoch.midnight(TimeScale.UTC, near.get(i).mjd()).date()));
            }
        }
        return near;
    }

    private double ut1MinusTai(EopDay day) {
        return day.ut1MinusUtcSeconds() - leapSeconds.taiMinusUtcSeconds(day.mjd());
    }

    private InvalidInputException outside(Epoch utc) {
        String advice = "; put a file that covers it in the data folder's eop/, as `perilune data fetch eop` does";
        if (days.isEmpty()) {
            return new InvalidInputException(
                    utc + " needs Earth orientation parameters (EOP), and none were given" + advice);
        }
        return new InvalidInputException(utc + " is outside the EOP, which cover " + coverage.get() + advice);
    }

    private String coverage() {
        return Names.list(Span.merged(days.keySet().stream()
                        .map(mjd -> span(mjd, days.containsKey(mjd + 1) ? mjd + 1 : mjd))
                        .toList())
                .stream()
                .map(run -> run.start().date() + " to " + run.end().date())
                .toList());
    }

    private static Span span(int firstMjd, int lastMjd) {
        return new Span(Epoch.midnight(TimeScale.UTC, firstMjd), Epoch.midnight(TimeScale.UTC, lastMjd));
    }

    public boolean covers(Epoch utc) {
        return days.containsKey(utc.mjd()) && days.containsKey(utc.mjd() + 1);
    }

    /** In the order of time. */
    public List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        EopDay first = null;
        EopDay last = null;
        for (EopDay day : days.values()) {
            if (first == null || last == null) {
                first = day;
            } else if (day.mjd() != last.mjd() + 1
                    || !day.file().equals(last.file())
                    || day.predicted() != last.predicted()) {
                runs.add(run(first, last));
                first = day;
            }
            last = day;
        }
        if (first != null && last != null) {
            runs.add(run(first, last));
        }
        return runs;
    }

    private static Run run(EopDay first, EopDay last) {
        Span span = span(first.mjd(), last.mjd());
        return new Run(first.file(), span.start().date(), span.end().date(), first.predicted());
    }

    private EopRow.Offsets offsets(EopDay day) {
        EopRow.Offsets given = new EopRow.Offsets(day.dxArcsec(), day.dyArcsec());
        return day.iau1980() ? converted.computeIfAbsent(day.mjd(), mjd -> OldNutation.converted(mjd, given)) : given;
    }
}
