package io.perilune.timescale.scales;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.DeltaTPrime;
import io.perilune.timescale.rotation.RotationModel;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Makes a ΔT' with its knots at a job's own dates. */
public final class Knots {

    private static final int MAX_KNOTS = 5000;

    private Knots() {}

    /** Each starts from the thesis's curve, from its first value before that, and from UTC after it. */
    public static DeltaTPrime at(List<String> dates) {
        if (dates.size() < 2 || dates.size() > MAX_KNOTS) {
            throw new InvalidInputException("model.knots", "there must be 2 to " + MAX_KNOTS + " knots");
        }
        Clocks thesis = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.MODEL_ONLY);
        NavigableMap<Integer, Double> seconds = new TreeMap<>();
        Fields.forEach("model.knots", dates, text -> {
            int mjd = TimeText.parse(text, TimeScale.UT2).mjd();
            if (!seconds.isEmpty() && mjd <= seconds.lastKey()) {
                throw new InvalidInputException("each knot must be at least a day after the one before");
            }
            seconds.put(mjd, mjd > DeltaTPrime.MJD_OF_UTC ? ctMinusUtc(thesis, mjd) : DeltaTPrime.THESIS.nearest(mjd));
        });
        return new DeltaTPrime(seconds);
    }

    private static double ctMinusUtc(Clocks clocks, int mjd) {
        return clocks.convert(Epoch.midnight(TimeScale.UTC, mjd), TimeScale.CT)
                .secondsSince(Epoch.midnight(TimeScale.CT, mjd));
    }
}
