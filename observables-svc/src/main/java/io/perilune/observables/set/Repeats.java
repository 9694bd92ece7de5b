package io.perilune.observables.set;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds observations that have the time, station and target of others. */
public final class Repeats {

    /** MINI rounds a launch to 0.1 µs, and normal points are minutes apart. */
    private static final double SAME_SECONDS = 1e-5;

    private static final int MAX_NAMED = 3;

    private Repeats() {}

    /** Of laser ranges that repeat, the last to be read replaces the others, as a later reduction would. */
    public static List<Entry> marked(List<Entry> inOrderOfReading) {
        List<Entry> marked = new ArrayList<>(inOrderOfReading);
        List<Integer> byTime = IntStream.range(0, marked.size())
                .filter(i -> marked.get(i).observation().tag().kind().is(Observation.Trait.NORMAL_POINT)
                        && marked.get(i).observation().doubt().isEmpty())
                .boxed()
                .sorted(Comparator.comparing(i -> marked.get(i).tt()))
                .toList();
        Map<List<Object>, List<Integer>> latest = new HashMap<>();
        List<List<Integer>> groups = new ArrayList<>();
        for (int i : byTime) {
            Observation observation = marked.get(i).observation();
            // Two colours may be ranged at once.
            List<Object> key = List.of(
                    observation.tag().kind(),
                    observation.tag().station(),
                    observation.tag().target(),
                    observation.channel());
            List<Integer> group = latest.get(key);
            if (group == null
                    || marked.get(i)
                                    .tt()
                                    .secondsSince(marked.get(group.getFirst()).tt())
                            > SAME_SECONDS) {
                group = new ArrayList<>();
                latest.put(key, group);
                groups.add(group);
            }
            group.add(i);
        }
        for (List<Integer> group : groups) {
            int last = Collections.max(group);
            String place = marked.get(last).observation().tag().place();
            group.stream()
                    .filter(i -> i != last)
                    .forEach(i -> marked.set(i, marked.get(i).replacedBy(place)));
        }
        return marked;
    }

    /** Other kinds may be true second measurements, such as of both limbs, so they are kept. */
    public static List<String> warnings(List<Entry> inOrderOfTime) {
        List<String> replaced = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        Map<List<Object>, String> places = new HashMap<>();
        Epoch last = inOrderOfTime.getFirst().tt();
        for (Entry entry : inOrderOfTime) {
            if (!entry.tt().equals(last)) {
                places.clear();
                last = entry.tt();
            }
            Observation.Tag tag = entry.observation().tag();
            String earlier = places.putIfAbsent(List.of(tag.kind(), tag.station(), tag.target()), tag.place());
            if (!entry.replacedBy().isEmpty()) {
                replaced.add(entry.replacedBy() + " replaces " + tag.place());
            } else if (earlier != null && !tag.kind().is(Observation.Trait.NORMAL_POINT)) {
                kept.add(tag.place() + " repeats " + earlier);
            }
        }
        return Stream.concat(
                        warning(replaced, " laser ranges arrive again, and each counts once: "),
                        warning(kept, " observations have the time, station and target of another, and all are kept: "))
                .toList();
    }

    private static Stream<String> warning(List<String> cases, String what) {
        return cases.isEmpty()
                ? Stream.empty()
                : Stream.of(cases.size()
                        + what
                        + String.join("; ", cases.subList(0, Math.min(MAX_NAMED, cases.size())))
                        + (cases.size() > MAX_NAMED ? "; ..." : ""));
    }
}
