package io.perilune.estimator.solution;

import io.perilune.common.memory.Spill;
import io.perilune.estimator.equations.Apparatus;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.leastsquares.Histogram;
import io.perilune.estimator.leastsquares.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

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
