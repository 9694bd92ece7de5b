package io.perilune.estimator.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.estimator.job.Choices;
import io.perilune.estimator.job.Holdings;
import io.perilune.estimator.job.SuggestedJob;
import io.perilune.proto.estimator.v1.Choice;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SuggestJobRequest;
import io.perilune.proto.estimator.v1.SuggestJobResponse;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.ObservationFile;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.Parameter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes a job for observations that came without one. */
public final class Suggestions {
    private Suggestions() {}

    public static SuggestJobResponse of(SuggestJobRequest request, Peers peers) {
        if (request.getJob().getObservationsCount() == 0) {
            throw new InvalidInputException("observations", "there are no observations");
        }
        JobContext given = context(request.getJob(), request, peers);
        given.requireFiles("observations");
        List<ObservationFile> files = peers.observables()
                .describeObservations(DescribeObservationsRequest.newBuilder()
                        .setReduction(given.reduction())
                        .addAllFiles(given.filesOf("reduction.stations", "observations"))
                        .setStrict(request.getJob().getStrict())
                        .setKeepUnusableFiles(true)
                        .build())
                .getDescriptionsList();
        Holdings all =
                new Holdings(files.stream().filter(file -> file.getCount() > 0).toList());
        List<Flaws.LeftOut> unusable = files.stream()
                .filter(file -> file.getCount() == 0)
                .flatMap(file -> file.getLeftOutList().stream())
                .map(Messages::leftOut)
                .toList();
        if (all.files().isEmpty()) {
            throw Flaws.refusal(unusable, () -> new InvalidInputException("observations", "there are no observations"));
        }
        Job.Builder named = request.getJob().toBuilder();
        if (given.job().hasModel()) {
            named.getModelBuilder().setPreset(given.job().getModel().getPreset());
        }
        SuggestedJob suggested = new SuggestedJob(named.build(), all, series -> {
            Set<String> names = given.filesMatching(series.getFilesList()).stream()
                    .map(File::getName)
                    .collect(Collectors.toSet());
            return new Holdings(all.files().stream()
                    .filter(file -> names.contains(file.getName()))
                    .toList());
        });
        List<Choice> choices = Choices.of(
                suggested.job(),
                all,
                context(suggested.job(), request, peers).parameters().all().stream()
                        .filter(Parameter::getAdjustable)
                        .map(Parameter::getName)
                        .toList());
        Job.Builder job = suggested.job().toBuilder();
        choices.stream().filter(Choice::getTaken).forEach(choice -> job.addAllEstimate(choice.getEstimateList()));
        return SuggestJobResponse.newBuilder()
                .setJob(job)
                .addAllChoices(choices)
                .addAllNotes(suggested.notes())
                .addAllNotes(Flaws.warnings(unusable))
                .build();
    }

    private static JobContext context(Job job, SuggestJobRequest request, Peers peers) {
        return JobContext.outline(job, request.getFilesList(), peers, _ -> {});
    }
}
