package io.perilune.estimator.job;

import io.perilune.common.time.Epoch;
import io.perilune.estimator.equations.Label;
import io.perilune.proto.observables.v1.Holding;
import io.perilune.proto.observables.v1.ObservationFile;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What some files of observations hold together. Each has at least one observation. */
public record Holdings(List<ObservationFile> files) {
    static final List<String> ANGLES = List.of("right_ascension", "declination");

    public LocalDate first() {
        return Collections.min(dates());
    }

    public LocalDate last() {
        return Collections.max(dates());
    }

    double years() {
        return ChronoUnit.DAYS.between(first(), last()) / Epoch.DAYS_PER_YEAR;
    }

    /** On how many dates there are observations. */
    int days() {
        return dates().size();
    }

    int count() {
        return files.stream().mapToInt(ObservationFile::getCount).sum();
    }

    /** The files that have any of these kinds. */
    Holdings with(List<String> kinds) {
        return new Holdings(files.stream()
                .filter(file -> !Collections.disjoint(file.getKindsList(), kinds))
                .toList());
    }

    Holdings ranges() {
        return with(List.of(Label.LASER_RANGE));
    }

    boolean isEmpty() {
        return files.isEmpty();
    }

    List<String> kinds() {
        return distinct(_ -> true, Holding::getKind);
    }

    List<String> stations() {
        return distinct(_ -> true, Holding::getStation);
    }

    List<String> stations(String kind) {
        return distinct(kind::equals, Holding::getStation);
    }

    /** Those that have at least so many. */
    List<String> stations(String kind, int least) {
        return stations(kind).stream()
                .filter(station -> all().filter(one -> one.getKind().equals(kind)
                                        && one.getStation().equals(station))
                                .mapToInt(Holding::getCount)
                                .sum()
                        >= least)
                .toList();
    }

    List<String> targets(List<String> kinds) {
        return distinct(kinds::contains, Holding::getTarget);
    }

    /** By kind, for those that lack a sigma. */
    Map<String, Double> usualSigmas() {
        return all().filter(Holding::hasUsualSigma)
                .collect(Collectors.toMap(Holding::getKind, Holding::getUsualSigma, Math::max, TreeMap::new));
    }

    private List<String> distinct(Predicate<String> kind, Function<Holding, String> part) {
        return all().filter(one -> kind.test(one.getKind()))
                .map(part)
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<Holding> all() {
        return files.stream().flatMap(file -> file.getHoldingsList().stream());
    }

    private Set<LocalDate> dates() {
        return files.stream()
                .flatMap(file -> file.getDatesList().stream())
                .map(LocalDate::parse)
                .collect(Collectors.toSet());
    }
}
