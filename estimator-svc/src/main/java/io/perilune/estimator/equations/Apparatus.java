package io.perilune.estimator.equations;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;

/**
 * A station between two changes of its apparatus.
 *
 * @param from absent for its first
 * @param to absent for its last
 */
public record Apparatus(String station, Optional<LocalDate> from, Optional<LocalDate> to) {

    /** By station, and then by date. */
    public static final Comparator<Apparatus> ORDER =
            Comparator.comparing(Apparatus::station).thenComparing(one -> one.from.orElse(LocalDate.MIN));

    /** The days on which each station's apparatus changed. */
    public record Changes(Map<String, NavigableSet<LocalDate>> byStation) {

        public Apparatus of(Label label) {
            NavigableSet<LocalDate> days = byStation.getOrDefault(label.station(), Collections.emptyNavigableSet());
            LocalDate day = label.time().date();
            return new Apparatus(
                    label.station(), Optional.ofNullable(days.floor(day)), Optional.ofNullable(days.higher(day)));
        }
    }
}
