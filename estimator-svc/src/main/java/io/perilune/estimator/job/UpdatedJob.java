package io.perilune.estimator.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Glob;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.Reduction;
import io.perilune.proto.observables.v1.Series;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The job of a solution, with what an update adds to it.
 *
 * @param whole as one fit of everything would have it
 * @param observations the new ones alone, with their series and weights filled in
 */
public record UpdatedJob(Job whole, List<Series> observations) {

    /** The additions may repeat what the solution's job says, but not contradict it. */
    public static UpdatedJob of(Job old, Job more) {
        if (more.getObservationsCount() == 0) {
            throw new InvalidInputException("observations", "there are no observations to add");
        }
        requireSame(
                old,
                FittedModel.inRevisions(
                        more, old.getModel().getRevision(), old.getReduction().getRevision()));
        List<Series> observations =
                Fields.each("observations", more.getObservationsList(), series -> completed(series, old));
        Job.Builder whole = old.toBuilder()
                .setReduction(MergedJob.joined(old.getReduction(), more.getReduction()))
                .addAllObservations(MergedJob.lacking(old.getObservationsList(), observations, one -> one))
                .addAllEstimate(MergedJob.lacking(old.getEstimateList(), more.getEstimateList(), one -> one))
                .addAllConstraints(
                        MergedJob.lacking(old.getConstraintsList(), more.getConstraintsList(), Constraint::getTermsMap))
                .addAllExclude(MergedJob.lacking(old.getExcludeList(), more.getExcludeList(), one -> one))
                .setStrict(more.getStrict())
                .putAllValues(more.getValuesMap())
                .putAllOffsets(more.getOffsetsMap());
        if (!more.getTitle().isEmpty()) {
            whole.setTitle(more.getTitle());
        }
        if (more.hasSolver()) {
            whole.setSolver(more.getSolver());
        }
        if (more.hasEarthOrientation()) {
            whole.setEarthOrientation(more.getEarthOrientation());
        }
        return new UpdatedJob(whole.build(), observations);
    }

    /** What the new observations are computed from. It names every file that they need. */
    public Job.Builder ofNewObservations(FittedModel fitted) {
        return fitted.appliedTo(
                        whole, observations.stream().map(Series::getSeries).toList())
                .addAllObservations(observations)
                .addAllExclude(whole.getExcludeList())
                .setStrict(whole.getStrict());
    }

    private static void requireSame(Job old, Job more) {
        for (String key :
                List.of("model", "ephemeris_files", "simulation", "ephemeris_span", "derive", "catalogues", "hold")) {
            requireSame(old, more, Job.getDescriptor().findFieldByName(key), key);
        }
        for (FieldDescriptor field : Reduction.getDescriptor().getFields()) {
            String key = "reduction." + field.getName();
            if (MergedJob.lists().contains(field)) {
                List<Message> had = MergedJob.entries(old.getReduction(), field);
                Fields.forEach(key, MergedJob.entries(more.getReduction(), field), entry -> {
                    if (!had.contains(entry)
                            && had.stream().map(MergedJob::identity).anyMatch(MergedJob.identity(entry)::equals)) {
                        throw new InvalidInputException(
                                "the solution declares this otherwise; give it another name, or fit everything again");
                    }
                });
            } else {
                requireSame(old.getReduction(), more.getReduction(), field, key);
            }
        }
    }

    private static void requireSame(Message old, Message more, FieldDescriptor field, String key) {
        if (more.getAllFields().containsKey(field) && !more.getField(field).equals(old.getField(field))) {
            throw new InvalidInputException(
                    key, "an update keeps the solution's `" + key + "`; leave it out, or fit everything again");
        }
    }

    /** A series with no name joins the one whose patterns match its files, or else the only one. */
    private static Series completed(Series series, Job old) {
        List<Series> known = Stream.concat(
                        old.getObservationsList().stream(),
                        old.getSimulation().getCampaignsList().stream()
                                .map(campaign -> Series.newBuilder()
                                        .setSeries(campaign.getSeries())
                                        .build()))
                .toList();
        List<Series> candidates = known.stream()
                .filter(one -> series.getSeries().isEmpty()
                        ? takesFiles(one, series)
                        : one.getSeries().equals(series.getSeries()))
                .toList();
        if (series.getSeries().isEmpty()) {
            candidates = candidates.isEmpty() ? known : candidates;
            List<String> names =
                    candidates.stream().map(Series::getSeries).distinct().toList();
            if (names.size() != 1) {
                throw new InvalidInputException(
                        "name the series that these observations join: one of " + Names.list(names) + ", or a new one");
            }
        }
        if (candidates.isEmpty()) {
            return series;
        }
        return candidates.getLast().toBuilder()
                .clearFiles()
                .clearTargets()
                .clearFrom()
                .clearTo()
                .mergeFrom(series)
                .build();
    }

    private static boolean takesFiles(Series old, Series added) {
        UnaryOperator<String> lastPart = path -> path.substring(path.lastIndexOf('/') + 1);
        return added.getFilesList().stream()
                .map(lastPart)
                .allMatch(name -> old.getFilesList().stream()
                        .anyMatch(pattern -> new Glob(lastPart.apply(pattern)).matches(name)));
    }
}
