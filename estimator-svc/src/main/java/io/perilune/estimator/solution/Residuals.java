package io.perilune.estimator.solution;

import com.google.common.base.Suppliers;
import io.perilune.common.Fields;
import io.perilune.common.memory.Spill;
import io.perilune.common.text.Flaws;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.Apparatus;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.Nights;
import io.perilune.estimator.leastsquares.Histogram;
import io.perilune.estimator.leastsquares.Row;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The residual of every observation. */
public record Residuals(List<Residual> all) {

    /** With nothing fitted, re-weighted or left out, but for the observations that came again. */
    public static Residuals unfitted(List<Row> rows, List<Label> labels) {
        return new Residuals(Spill.view(rows.size(), i -> {
            Label label = labels.get(i);
            return new Residual(label, rows.get(i).residual(), rows.get(i).sigma(), 1, 1, label.counts());
        }));
    }

    /** By series and kind, in the order of their first observations. */
    public Map<List<String>, List<Residual>> bySeries() {
        return by(label -> List.of(label.series(), label.kind()));
    }

    public List<Statistics> statistics() {
        return bySeries().values().stream().map(Statistics::of).toList();
    }

    /** Of the laser ranges, by apparatus and then by reflector. */
    public SortedMap<Apparatus, SortedMap<String, Statistics>> ofRanges(Apparatus.Changes changes) {
        record Key(boolean range, Apparatus apparatus, String target) {}
        SortedMap<Apparatus, SortedMap<String, Statistics>> table = new TreeMap<>(Apparatus.ORDER);
        by(label -> new Key(label.isLaserRange(), changes.of(label), label.target()))
                .forEach((key, residuals) -> {
                    if (key.range) {
                        table.computeIfAbsent(key.apparatus, _ -> new TreeMap<>())
                                .put(key.target, Statistics.of(residuals));
                    }
                });
        return table;
    }

    /** By kind, of residual over sigma for those that are used. */
    public SortedMap<String, Histogram> histograms() {
        SortedMap<String, Histogram> histograms = new TreeMap<>();
        by(Label::kind).forEach((kind, residuals) -> {
            double[] normalized = residuals.stream()
                    .filter(Residual::used)
                    .mapToDouble(residual -> residual.value() / residual.sigma())
                    .toArray();
            if (normalized.length > 0) {
                histograms.put(kind, Histogram.of(normalized));
            }
        });
        return histograms;
    }

    /** The file and line of each observation that would count if it were not an outlier. */
    public List<String> outliers() {
        return all.stream()
                .filter(one -> !one.used() && one.label().counts())
                .map(one -> one.label().source())
                .toList();
    }

    /** Those that a station doubts or a job excludes. */
    public List<Flaws.LeftOut> leftOut() {
        return all.stream()
                .map(Residual::label)
                .filter(label -> !label.leftOut().isEmpty())
                .map(label -> new Flaws.LeftOut(label.source(), label.leftOut()))
                .toList();
    }

    /** By the value of each of these properties, and last by kind. A night is named by its first time. */
    public Map<List<String>, Statistics> grouped(List<String> ways) {
        Supplier<Map<List<Object>, String>> nights = Suppliers.memoize(this::nights);
        List<Function<Label, String>> known = List.of(
                Label::station,
                Label::target,
                Label::target,
                label -> nights.get().getOrDefault(List.of(label.station(), label.time()), ""),
                label -> Integer.toString(label.year()),
                Label::series);
        List<Function<Label, String>> keys = Fields.each("group_by", ways, way -> known.get(way(way)));
        Map<List<String>, Statistics> groups = new LinkedHashMap<>();
        by(label -> Stream.concat(keys.stream().map(key -> key.apply(label)), Stream.of(label.kind()))
                        .toList())
                .forEach((key, members) -> groups.put(key, Statistics.of(members)));
        return groups;
    }

    /** The place of a way to group among those that there are. */
    public static int way(String name) {
        return Fields.choice(
                "",
                "way to group",
                name.isEmpty() ? " " : name.toLowerCase(Locale.ROOT),
                List.of("station", "target", "reflector", "night", "year", "series"));
    }

    private Map<List<Object>, String> nights() {
        List<Label> labels = all.stream().map(Residual::label).toList();
        int[] first = Nights.ofStations(labels);
        Map<List<Object>, String> names = new HashMap<>();
        for (int row = 0; row < first.length; row++) {
            names.put(
                    List.of(labels.get(row).station(), labels.get(row).time()),
                    TimeText.iso(labels.get(first[row]).time(), 0));
        }
        return names;
    }

    /** In the order of their first members. Nothing is copied, since there may be millions. */
    public <K> Map<K, List<Residual>> by(Function<Label, K> key) {
        Map<K, IntStream.Builder> members = new LinkedHashMap<>();
        IntStream.range(0, all.size())
                .forEach(i -> members.computeIfAbsent(key.apply(all.get(i).label()), _ -> IntStream.builder())
                        .add(i));
        Map<K, List<Residual>> groups = new LinkedHashMap<>();
        members.forEach((name, numbers) -> {
            int[] chosen = numbers.build().toArray();
            groups.put(name, Spill.view(chosen.length, i -> all.get(chosen[i])));
        });
        return groups;
    }
}
