package io.perilune.estimator.equations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts laser ranges into nights: those of one series, station and calendar year, with no gap of six hours. */
final class Nights {

    private static final double GAP_DAYS = 0.25;

    private record Range(int row, double mjd) {}

    private Nights() {}

    /** For each row, the row that starts its night. A row of any other kind is a night alone. */
    static int[] of(List<Label> labels) {
        int[] nights = IntStream.range(0, labels.size()).toArray();
        Map<SavedBlock.Key, List<Range>> ranges = new HashMap<>();
        for (int row = 0; row < nights.length; row++) {
            Label label = labels.get(row);
            if (label.isLaserRange()) {
                ranges.computeIfAbsent(SavedBlock.Key.of(label), _ -> new ArrayList<>())
                        .add(new Range(row, label.time().modifiedJulianDate()));
            }
        }
        for (List<Range> ofYear : ranges.values()) {
            ofYear.sort(Comparator.comparingDouble(Range::mjd));
            for (int i = 1; i < ofYear.size(); i++) {
                if (ofYear.get(i).mjd - ofYear.get(i - 1).mjd < GAP_DAYS) {
                    nights[ofYear.get(i).row] = nights[ofYear.get(i - 1).row];
                }
            }
        }
        return nights;
    }
}
