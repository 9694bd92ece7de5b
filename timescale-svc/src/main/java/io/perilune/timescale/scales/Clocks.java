package io.perilune.timescale.scales;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parameter;
import io.perilune.common.time.CoordinateTimes;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.DeltaTPrime;
import io.perilune.timescale.rotation.DeltaTSpline;
import io.perilune.timescale.rotation.Linear;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.rotation.Seasonal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Converts between time scales, and collects what the user should know about the answers. Not thread-safe. */
public final class Clocks {

    /** What to do for UT1 and polar motion. */
    public enum Source {
        /** Take the EOP, and refuse a date outside them. */
        EOP_ONLY,
        /** Take the model between its knots, the EOP where they reach, and else the model or UTC with a warning. */
        EOP_OR_MODEL,
        /** As if there were no EOP, and with no warning: for simulations. */
        MODEL_ONLY
    }

    private static final double TT_MINUS_TAI_SECONDS = 32.184;
    private static final double GPS_MINUS_TAI_SECONDS = -19;
    private static final double A1_MINUS_TAI_SECONDS = 0.0343817;
    private static final double CT_MINUS_TDB_SECONDS = A1_MINUS_TAI_SECONDS + 32.15 - TT_MINUS_TAI_SECONDS;

    private final TimeData data;
    private final RotationModel model;
    private final Source source;
    private final Set<String> warnings = new LinkedHashSet<>();

    public Clocks(TimeData data, RotationModel model, Source source) {
        this.data = data;
        this.model = model;
        this.source = source;
    }

    public RotationModel model() {
        return model;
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
            case A1 -> shifted(tai, to, A1_MINUS_TAI_SECONDS);
            case TT -> shifted(tai, to, TT_MINUS_TAI_SECONDS);
            case TDB -> {
                Epoch tt = convert(tai, TimeScale.TT);
                yield shifted(tt, to, TdbSeries.tdbMinusTtSeconds(tt));
            }
            case GPS -> shifted(tai, to, GPS_MINUS_TAI_SECONDS);
            case TCG -> {
                Epoch tt = convert(tai, TimeScale.TT);
                yield shifted(
                        tt,
                        to,
                        CoordinateTimes.L_G / (1 - CoordinateTimes.L_G) * CoordinateTimes.secondsSinceOrigin(tt));
            }
            case TCB -> {
                Epoch tdb = convert(time, TimeScale.TDB);
                yield shifted(tdb, to, CoordinateTimes.tcbMinusTdbSeconds(tdb));
            }
            case CT -> shifted(convert(tai, TimeScale.TDB), to, CT_MINUS_TDB_SECONDS);
            case UT1 -> shifted(tai, to, eop(time).ut1MinusTaiSeconds());
            case UT2 ->
                shifted(
                        convert(time, TimeScale.UT1),
                        to,
                        Seasonal.ut2MinusUt1(tai.modifiedJulianDate()).at(model.values()));
        };
    }

    public Eop eop(Epoch time) {
        Epoch tai = toTai(time);
        return eop(tai, time.scale() == TimeScale.UTC ? () -> time : () -> convert(tai, TimeScale.UTC));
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

    /** UTC is asked for only where it is needed, since there was none before 1961. */
    private Eop eop(Epoch tai, Supplier<Epoch> utc) {
        if (source == Source.EOP_ONLY) {
            warnings.addAll(data.warnings());
            return measured(utc.get());
        }
        // The minute's grace covers TAI - UTC at its start.
        boolean beforeUtc = tai.modifiedJulianDate() < DeltaTPrime.MJD_OF_UTC + 1e-3;
        boolean spline = model.spline() || (beforeUtc && model.deltaT().startsAfter(tai.modifiedJulianDate()));
        if (!spline && (beforeUtc || model.deltaT().isWithinKnots(tai.modifiedJulianDate()))) {
            Linear ctMinusUt1 =
                    model.deltaT().at(tai.modifiedJulianDate()).plus(Seasonal.ut2MinusUt1(tai.modifiedJulianDate()));
            Epoch ct = convert(tai, TimeScale.CT);
            return modelled(
                    ctMinusUt1.plus(Linear.of(tai.secondsSince(ct.relabelled(TimeScale.TAI)))),
                    "the piecewise-linear delta T' of Slade (1971)");
        }
        if (source == Source.EOP_OR_MODEL) {
            warnings.addAll(data.warnings());
        }
        if (!beforeUtc && source == Source.EOP_OR_MODEL && data.eop().covers(utc.get())) {
            return measured(utc.get());
        }
        if (spline) {
            DeltaTSpline table = data.spline()
                    .orElseThrow(
                            () -> new InvalidInputException(
                                    "UT1 at " + tai.date()
                                            + " comes from the spline of delta T, which needs its table; put Table-S15.2020.txt of Morrison and others in the data folder's eop/, as `perilune data fetch delta-t` does"));
            return modelled(
                    Linear.of(table.seconds(tai.modifiedJulianDate()) - TT_MINUS_TAI_SECONDS),
                    "the spline of delta T by Morrison and others");
        }
        return modelled(
                Linear.of(tai.secondsSince(utc.get().relabelled(TimeScale.TAI))), "UTC, which it follows within 0.9 s");
    }

    private Eop measured(Epoch utc) {
        Eop eop = data.eop().at(utc);
        if (eop.predicted()) {
            warnings.add("some Earth orientation parameters are forecasts, not measurements");
        }
        return eop;
    }

    private Eop modelled(Linear taiMinusUt1, String name) {
        if (source != Source.MODEL_ONLY) {
            warnings.add("for some dates UT1 is taken from " + name + ", with no polar motion");
        }
        Map<Parameter, Double> partials = new LinkedHashMap<>();
        taiMinusUt1.weights().forEach((parameter, weight) -> partials.put(parameter, -weight));
        return new Eop(0, 0, -taiMinusUt1.at(model.values()), 0, 0, false, partials);
    }

    private Epoch toTai(Epoch time) {
        return switch (time.scale()) {
            case TAI -> time;
            case UTC -> data.leapSeconds().toTai(withinTable(time));
            case A1 -> shifted(time, TimeScale.TAI, -A1_MINUS_TAI_SECONDS);
            case TT -> shifted(time, TimeScale.TAI, -TT_MINUS_TAI_SECONDS);
            case TDB -> {
                Epoch near = shifted(time, TimeScale.TT, -TdbSeries.tdbMinusTtSeconds(time));
                yield toTai(shifted(time, TimeScale.TT, -TdbSeries.tdbMinusTtSeconds(near)));
            }
            case GPS -> shifted(time, TimeScale.TAI, -GPS_MINUS_TAI_SECONDS);
            case TCG ->
                toTai(shifted(time, TimeScale.TT, -CoordinateTimes.L_G * CoordinateTimes.secondsSinceOrigin(time)));
            case TCB ->
                toTai(shifted(
                        time,
                        TimeScale.TDB,
                        CoordinateTimes.TDB0_SECONDS - CoordinateTimes.L_B * CoordinateTimes.secondsSinceOrigin(time)));
            case CT -> toTai(shifted(time, TimeScale.TDB, -CT_MINUS_TDB_SECONDS));
            case UT1 -> {
                // UT1 is within a second of UTC, and each pass gains seven digits.
                Eop near = eop(time.relabelled(TimeScale.TAI), () -> time.relabelled(TimeScale.UTC));
                yield shifted(
                        time,
                        TimeScale.TAI,
                        -eop(shifted(time, TimeScale.TAI, -near.ut1MinusTaiSeconds()))
                                .ut1MinusTaiSeconds());
            }
            case UT2 ->
                toTai(shifted(
                        time,
                        TimeScale.UT1,
                        -Seasonal.ut2MinusUt1(time.modifiedJulianDate()).at(model.values())));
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
