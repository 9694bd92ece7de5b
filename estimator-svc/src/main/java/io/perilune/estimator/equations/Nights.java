package io.perilune.estimator.equations;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.proto.observables.v1.Label;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts laser ranges into nights: those of one series, station and calendar year, with no gap of six hours. */
public final class Nights {

    private static final double GAP_DAYS = 0.25;

    private Nights() {}

    /** For each row, the first row of its night. The rows are in order of time, and any other kind is a night alone. */
    public static int[] of(List<Label> labels, List<Row> rows, double sharedSigma) {
        int[] nights = IntStream.range(0, labels.size()).toArray();
        Map<List<Object>, Integer> latest = new HashMap<>();
        for (int row = 0; row < nights.length; row++) {
            Label label = labels.get(row);
            if (sharedSigma > 0 && isRange(label)) {
                if (!(rows.get(row).sigma() > sharedSigma)) {
                    throw new InvalidInputException(
                            "solver.night_sigma_m",
                            "it is a part of each range's sigma, and that of " + label.getSource() + " is only "
                                    + Names.plain(rows.get(row).sigma()) + " m; raise `sigma_floor_m`");
                }
                Integer before =
                        latest.put(List.of(label.getSeries(), label.getStation(), SavedEquations.year(label)), row);
                if (before != null && time(label).daysSince(time(labels.get(before))) < GAP_DAYS) {
                    nights[row] = nights[before];
                }
            }
        }
        return nights;
    }

    public static boolean isRange(Label label) {
        return label.getKind().equals("laser_range");
    }

    private static Epoch time(Label label) {
        return TimeText.parse(label.getTime(), TimeScale.UTC);
    }
}
