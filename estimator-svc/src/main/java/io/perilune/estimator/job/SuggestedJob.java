package io.perilune.estimator.job;

import io.perilune.common.text.Names;
import io.perilune.estimator.equations.Label;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.ObservationFile;
import io.perilune.proto.observables.v1.Series;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gives observations their series, their weights, an epoch, and the corrections that a fit of them needs. */
public final class SuggestedJob {
    /** The name of the bias that each laser station gains. */
    static final String BIAS = "fit";

    /** What the best models leave of a range, and the part of that which its night shares. */
    private static final double FLOOR_M = 0.012;

    private static final double NIGHT_M = 0.008;

    /** More files than this are gathered by their kinds. */
    private static final int MAX_SERIES = 7;

    private final Job.Builder job;
    private final List<String> notes = new ArrayList<>();

    /** The function gives what the files of a series hold. */
    public SuggestedJob(Job given, Holdings all, Function<Series, Holdings> of) {
        job = given.toBuilder().clearEstimate().clearObservations();
        notes.add(all.count() + " observations (" + String.join(", ", all.kinds()) + ") from "
                + Names.list(all.stations()) + ", " + all.first() + " to " + all.last());
        given.getObservationsList().forEach(series -> add(series, of.apply(series)));
        if (job.getTitle().isEmpty()) {
            job.setTitle(Names.list(all.stations()) + ", " + all.first() + " to " + all.last());
        }
        if (job.getEphemerisFilesCount() == 0 && job.getModel().getEpoch().isEmpty()) {
            job.getModelBuilder()
                    .setEpoch(all.first()
                            .plusDays(ChronoUnit.DAYS.between(all.first(), all.last()) / 2)
                            .toString());
        }
        all.stations(Label.LASER_RANGE).stream()
                .filter(station -> given.getReduction().getBiasesList().stream()
                        .noneMatch(bias -> bias.getStation().equals(station)
                                && bias.getName().equals(BIAS)))
                .forEach(station -> job.getReductionBuilder()
                        .addBiasesBuilder()
                        .setStation(station)
                        .setName(BIAS));
        all.targets(List.of("one_way_doppler")).stream()
                .filter(lander -> given.getReduction().getOscillatorsList().stream()
                        .noneMatch(one -> one.getName().equals(lander)))
                .forEach(lander -> job.getReductionBuilder()
                        .addOscillatorsBuilder()
                        .setName(lander)
                        .setEpoch(all.first().toString()));
        if (job.hasModel()
                && all.targets(List.of("planet_range", "radar_delay")).stream()
                        .anyMatch(body -> !body.equals("MOON"))) {
            notes.add(
                    "a preset's planets are kilometres out, which will swamp these ranges; take JPL's as `ephemeris_files`");
        }
        if (!given.hasSolver()) {
            weigh(all);
        }
    }

    /** With nothing to estimate yet. */
    public Job job() {
        return job.build();
    }

    public List<String> notes() {
        return notes.stream().distinct().toList();
    }

    /** A series that has a name stays whole. */
    private void add(Series series, Holdings held) {
        if (!series.getSeries().isEmpty() || held.isEmpty()) {
            job.addObservations(weighted(series.toBuilder(), held));
            return;
        }
        Map<String, List<ObservationFile>> groups = held.files().stream()
                .collect(Collectors.groupingBy(
                        file -> held.files().size() > MAX_SERIES
                                ? String.join("-", file.getKindsList())
                                : file.getName().replaceFirst(".*/", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        groups.forEach((name, files) -> {
            Holdings group = new Holdings(files);
            Series.Builder own = series.toBuilder().setSeries(name);
            if (groups.size() > 1) {
                own.clearFiles()
                        .addAllFiles(
                                files.stream().map(ObservationFile::getName).toList());
            }
            if (group.targets(Holdings.ANGLES).isEmpty() || series.getTargetsCount() > 0) {
                job.addObservations(weighted(own, group));
                return;
            }
            // Observers set on each body in their own way, and only a simple name can have corrections.
            String simple = name.replaceFirst("\\.\\w+$", "")
                    .replaceAll("[^\\w-]", "_")
                    .replaceFirst("^[_-]*(.{0,40}).*", "$1");
            List<String> bodies = group.targets(group.kinds());
            bodies.forEach(body -> job.addObservations(weighted(
                    bodies.size() == 1
                            ? own.setSeries(simple)
                            : own.clone()
                                    .setSeries(simple + "-" + body.replaceAll("\\W", "_"))
                                    .addTargets(body),
                    group)));
        });
    }

    private Series.Builder weighted(Series.Builder series, Holdings held) {
        if (!held.ranges().isEmpty() && series.getSigmaFloorM() == 0) {
            series.setSigmaFloorM(FLOOR_M);
            notes.add("each laser range's sigma gains " + FLOOR_M + " m in quadrature");
        }
        held.usualSigmas().forEach((kind, sigma) -> {
            if (!series.containsSigmas(kind)) {
                series.putSigmas(kind, sigma);
                notes.add("a " + kind + " that states no sigma takes " + Names.plain(sigma)
                        + ", in the unit of its residuals");
            }
        });
        return series;
    }

    private void weigh(Holdings all) {
        if (!all.ranges().isEmpty()
                && job.getObservationsList().stream()
                        .allMatch(series -> (series.getSigmaFloorM() == 0 || series.getSigmaFloorM() >= FLOOR_M)
                                && !series.hasSigmaScale())) {
            job.getSolverBuilder().setNightSigmaM(NIGHT_M);
            notes.add("the ranges of one night share " + NIGHT_M + " m of their sigmas");
        }
        if (!all.kinds().equals(List.of(Label.LASER_RANGE))) {
            job.getSolverBuilder().setReweight(true);
            notes.add("the sigmas of each series are scaled to match its residuals");
        }
    }
}
