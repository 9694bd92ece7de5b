package io.perilune.estimator.equations;

import com.google.common.base.Suppliers;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Observations to leave out: those that meet every condition that is not empty. Times are compared in each observation's own scale. */
public record Exclusion(String station, String target, String night, String from, String to, List<String> points) {
    private static final double SECOND_DAYS = 1.0 / Epoch.SECONDS_PER_DAY;
    private static final Pattern SOURCE = Pattern.compile("(?!-?\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:).*:\\d+");

    public Exclusion {
        if ((station + target + night + from + to).isEmpty() && points.isEmpty()) {
            throw new InvalidInputException("an exclusion needs a station, a target, a night, from, to or points");
        }
        Stream.concat(
                        Stream.of(night, from, to).filter(text -> !text.isEmpty()),
                        points.stream().filter(SOURCE.asMatchPredicate().negate()))
                .forEach(Exclusion::time);
    }

    /**
     * What some exclusions leave out.
     *
     * @param reasons by the number of the row
     * @param unmatched a sentence for each exclusion or point that no observation meets
     */
    public record Matches(Map<Integer, String> reasons, List<String> unmatched) {
        /** One that came again or is left out already keeps its reason. */
        public Label applied(int row, Label label) {
            String reason = reasons.get(row);
            return reason == null || !label.counts() ? label : label.leftOut(reason);
        }
    }

    public static Matches among(List<Exclusion> all, List<Label> labels) {
        Matches matches = new Matches(new HashMap<>(), new ArrayList<>());
        Supplier<int[]> nights = Suppliers.memoize(() -> Nights.ofStations(labels));
        all.stream().flatMap(Exclusion::pointByPoint).forEach(one -> {
            IntPredicate inNight = one.night.isEmpty() ? _ -> true : one.inNight(labels, nights.get());
            Predicate<Label> meets = one.condition();
            int[] rows = IntStream.range(0, labels.size())
                    .filter(inNight)
                    .filter(row -> meets.test(labels.get(row)))
                    .toArray();
            IntStream.of(rows)
                    .forEach(row -> matches.reasons.putIfAbsent(
                            row,
                            one.points.isEmpty()
                                    ? "it is excluded: " + one.text()
                                    : "it is excluded as a listed point"));
            if (rows.length == 0) {
                matches.unmatched.add("no observation meets the exclusion of " + one.text());
            }
        });
        return matches;
    }

    private Stream<Exclusion> pointByPoint() {
        return points.isEmpty()
                ? Stream.of(this)
                : points.stream().map(point -> new Exclusion(station, target, night, from, to, List.of(point)));
    }

    private Predicate<Label> condition() {
        double first = from.isEmpty() ? Double.NEGATIVE_INFINITY : time(from).modifiedJulianDate();
        double end = to.isEmpty() ? Double.POSITIVE_INFINITY : time(to).modifiedJulianDate();
        Predicate<Label> listed = points.isEmpty() ? _ -> true : isPoint(points.getFirst());
        return listed.and(label -> label.time().modifiedJulianDate() >= first
                && label.time().modifiedJulianDate() < end
                && names(station, label.station())
                && names(target, label.target()));
    }

    private static Predicate<Label> isPoint(String point) {
        if (SOURCE.matcher(point).matches()) {
            return label -> label.source().equals(point) || label.source().endsWith("/" + point);
        }
        double mjd = time(point).modifiedJulianDate();
        return label -> Math.abs(label.time().modifiedJulianDate() - mjd) < SECOND_DAYS;
    }

    private IntPredicate inNight(List<Label> labels, int[] nights) {
        Epoch time = time(night);
        if (!night.contains(":")) {
            return row -> labels.get(nights[row]).time().mjd() == time.mjd();
        }
        IntToDoubleFunction daysAfter = row -> labels.get(row).time().modifiedJulianDate() - time.modifiedJulianDate();
        Set<Integer> among = IntStream.range(0, nights.length)
                .filter(row -> daysAfter.applyAsDouble(nights[row]) < SECOND_DAYS
                        && daysAfter.applyAsDouble(row) > -SECOND_DAYS)
                .mapToObj(row -> nights[row])
                .collect(Collectors.toSet());
        return row -> among.contains(nights[row]);
    }

    private String text() {
        return Stream.of(
                        "station " + station,
                        "target " + target,
                        "night " + night,
                        "from " + from,
                        "to " + to,
                        "point " + String.join(", ", points))
                .filter(part -> !part.endsWith(" "))
                .collect(Collectors.joining(", "));
    }

    private static boolean names(String wanted, String name) {
        return wanted.isEmpty() || Names.key(wanted).equals(Names.key(name));
    }

    private static Epoch time(String text) {
        return TimeText.parse(text, TimeScale.UTC);
    }
}
