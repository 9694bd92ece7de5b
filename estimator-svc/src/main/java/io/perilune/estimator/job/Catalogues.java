package io.perilune.estimator.job;

import io.perilune.common.Fields;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.proto.estimator.v1.ApparatusChanges;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solver;
import io.perilune.proto.observables.v1.Reduction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The built-in entries that a job takes. They are written into the job, so its solution does not depend on them, and taking
 * them again changes nothing.
 *
 * @param entries as a job that has only a reduction, values and changes of apparatus
 */
public record Catalogues(Job entries) {

    private static final String ARCHIVE = "llr_archive";
    private static final String NONE = "none";

    /** Those that the job names, or else the one of its ephemeris's family. Of two, the first holds. */
    public static Catalogues of(Job job, String family) {
        List<String> known = Stream.concat(FittedModel.BUILT_IN.stream(), Stream.of(ARCHIVE, NONE))
                .toList();
        List<String> names = job.getCataloguesCount() > 0
                ? Fields.each(
                        "catalogues",
                        job.getCataloguesList(),
                        name -> known.get(Fields.choice("", "catalogue", name.isEmpty() ? " " : name, known)))
                : FittedModel.BUILT_IN.stream().filter(family::equalsIgnoreCase).toList();
        Job all = Job.getDefaultInstance();
        for (String name : names) {
            Job next = name.equals(ARCHIVE)
                    ? archive()
                    : FittedModel.builtIn(name).map(Catalogues::ofFit).orElse(Job.getDefaultInstance());
            all = new Catalogues(next).addedTo(all, _ -> true);
        }
        return new Catalogues(all);
    }

    /** The job's own entries come first, so that a refusal numbers them as the job does. */
    public Reduction addedTo(Reduction own) {
        return MergedJob.joined(own, entries.getReduction());
    }

    /** The job with every entry, and with the values of those parameters that exist and that it does not declare itself. */
    public Job addedTo(Job job, Predicate<String> exists) {
        if (entries.equals(Job.getDefaultInstance())) {
            return job;
        }
        List<String> own = declared(job.getReduction());
        Job.Builder whole = job.toBuilder().setReduction(addedTo(job.getReduction()));
        entries.getValuesMap().forEach((name, value) -> {
            if (exists.test(name)
                    && !job.containsValues(name)
                    && own.stream().noneMatch(start -> (name + ".").startsWith(start))) {
                whole.putValues(name, value);
            }
        });
        MergedJob.lacking(
                        job.getSolver().getApparatusChangesList(),
                        entries.getSolver().getApparatusChangesList(),
                        ApparatusChanges::getStation)
                .forEach(changes -> whole.getSolverBuilder().addApparatusChanges(changes));
        return whole.build();
    }

    /** How the names of the parameters start, for each entry. */
    private static List<String> declared(Reduction reduction) {
        return Stream.of(
                        reduction.getStationsList().stream().map(one -> "station." + one.getName()),
                        reduction.getBiasesList().stream().map(one -> "bias." + one.getStation() + "." + one.getName()),
                        reduction.getPressureLoadingList().stream().map(one -> "loading." + one.getStation()),
                        reduction.getStationMotionList().stream()
                                .map(one -> "motion." + one.getStation() + "." + ModelIdentities.name(one)),
                        reduction.getEopCorrectionsList().stream().map(one -> "eop." + ModelIdentities.name(one)))
                .flatMap(Function.identity())
                .map(start -> start + ".")
                .toList();
    }

    /** Its reflectors are in its frame, and its librations in its preset. */
    private static Job ofFit(FittedModel fit) {
        Map<String, Double> values = new HashMap<>(fit.values());
        values.keySet().removeIf(name -> name.startsWith("reflector.") || name.startsWith("moon.libration."));
        return Job.newBuilder()
                .setReduction(fit.job().getReduction().toBuilder().clearLibrations())
                .putAllValues(values)
                .setSolver(Solver.newBuilder()
                        .addAllApparatusChanges(fit.job().getSolver().getApparatusChangesList()))
                .build();
    }

    private static Job archive() {
        Job.Builder job = Job.newBuilder();
        for (Line line : TextFile.resource(Catalogues.class, ARCHIVE + ".txt")) {
            List<String> words = line.words();
            String station = words.get(1);
            String from = words.get(2);
            switch (words.getFirst()) {
                case "bias" -> {
                    String name = from + "_" + words.get(3);
                    job.getReductionBuilder()
                            .addBiasesBuilder()
                            .setStation(station)
                            .setName(name)
                            .setFrom(from)
                            .setTo(words.get(3));
                    job.putValues("bias." + station + "." + name, line.decimal(words.get(4), "the bias"));
                }
                case "step" ->
                    job.getReductionBuilder()
                            .addBiasesBuilder()
                            .setStation(station)
                            .setName(from)
                            .setFrom(from);
                default ->
                    job.getSolverBuilder()
                            .addApparatusChangesBuilder()
                            .setStation(station)
                            .addAllDates(words.subList(2, words.size()));
            }
        }
        return job.build();
    }
}
