package io.perilune.estimator.equations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sorts observations into nights, which have no gap of six hours. */
public final class Nights {

    private static final double GAP_DAYS = 0.25;

    private record Timed(int row, double mjd) {}

    private Nights() {}

    /**
     * For each row, the row that starts its night, among the laser ranges of its series, station and calendar year. A row of any
     * other kind is a night alone.
     */
    static int[] of(List<Label> labels) {
        return of(labels, Label::isLaserRange, SavedBlock.Key::of);
    }

    /** The same, among all the observations of its station. These are the nights that people mean. */
    public static int[] ofStations(List<Label> labels) {
        return of(labels, _ -> true, Label::station);
    }

    private static int[] of(List<Label> labels, Predicate<Label> joins, Function<Label, Object> together) {
        int[] nights = IntStream.range(0, labels.size()).toArray();
        Map<Object, List<Timed>> groups = new HashMap<>();
        for (int row = 0; row < nights.length; row++) {
            Label label = labels.get(row);
            if (joins.test(label)) {
                groups.computeIfAbsent(together.apply(label), _ -> new ArrayList<>())
                        .add(new Timed(row, label.time().modifiedJulianDate()));
            }
        }
        for (List<Timed> group : groups.values()) {
            group.sort(Comparator.comparingDouble(Timed::mjd));
            for (int i = 1; i < group.size(); i++) {
                if (group.get(i).mjd - group.get(i - 1).mjd < GAP_DAYS) {
                    nights[group.get(i).row] = nights[group.get(i - 1).row];
                }
            }
        }
        return nights;
    }
}
