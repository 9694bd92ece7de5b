package io.perilune.estimator.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Span;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.PredictJobRequest;
import io.perilune.proto.estimator.v1.PredictJobResponse;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Carries out a plan on the model of a job. */
public final class Predictions {
    /** Two for the search for events, and one for the time scale. */
    private static final int MARGIN_DAYS = 3;

    private Predictions() {}

    public static void run(PredictJobRequest request, Peers peers, Consumer<PredictJobResponse> send) {
        run(request, JobContext::timeData, peers, send);
    }

    /** With time data that need not be the job's own. */
    static void run(
            PredictJobRequest request,
            Function<JobContext, TimeDataSet> timeData,
            Peers peers,
            Consumer<PredictJobResponse> send) {
        PredictRequest.Builder predict = PredictRequest.newBuilder().setPlan(request.getPlan());
        Job.Builder job = FittedModel.modelOf(request.getJob(), List.of());
        if (request.hasSolution()) {
            FittedModel fitted = new FittedModel(request.getSolution());
            job = fitted.appliedTo(request.hasJob() ? request.getJob() : fitted.job(), List.of());
            predict.addAllPartials(fitted.carried())
                    .addAllCovariance(fitted.covariance().elements());
        }
        Span span = InvalidInputException.inField(
                "plan",
                () -> new Span(
                        Simulations.day(request.getPlan().getFrom()),
                        Simulations.day(request.getPlan().getTo())));
        predict.setStrict(request.getJob().getStrict());
        JobContext context = JobContext.checked(
                job.setStrict(request.getJob().getStrict()).build(),
                request.getFilesList(),
                peers,
                progress -> send.accept(
                        PredictJobResponse.newBuilder().setProgress(progress).build()),
                outline -> Peers.validate(() -> peers.observables()
                        .predict(completed(predict, outline)
                                .setValidateOnly(true)
                                .build())
                        .forEachRemaining(_ -> {})));
        TimeDataSet eop = timeData.apply(context);
        Ephemeris ephemeris = context.ephemeris(
                Messages.of(span.widenedByDays(MARGIN_DAYS)),
                context.parameters().start(),
                predict.getPartialsList());
        PredictRequest whole = completed(predict, context)
                .setTimeDataId(eop.getId())
                .setEphemerisId(ephemeris.getId())
                .build();
        Set<String> said = new HashSet<>();
        AtomicBoolean named = new AtomicBoolean();
        peers.observables().predict(whole).forEachRemaining(piece -> {
            PredictJobResponse.Builder answer = PredictJobResponse.newBuilder().setChunk(piece.getChunk());
            Stream.of(
                            eop.getWarningsList(),
                            context.job().hasModel() ? List.<String>of() : ephemeris.getWarningsList(),
                            piece.getWarningsList())
                    .flatMap(List::stream)
                    .filter(said::add)
                    .forEach(answer::addWarnings);
            if (piece.getUsesEop() && !named.getAndSet(true)) {
                answer.addAllEopSources(Messages.within(eop.getEopSourcesList(), span));
            }
            send.accept(answer.build());
        });
    }

    private static PredictRequest.Builder completed(PredictRequest.Builder predict, JobContext context) {
        return predict.clone()
                .setReduction(context.reduction())
                .addAllFiles(context.filesMatching(Stream.concat(
                                JobFiles.of(context.job()).under("reduction").patterns().stream(),
                                Stream.of(predict.getPlan().getHorizonFile()).filter(name -> !name.isEmpty()))
                        .toList()))
                .putAllValues(context.reductionValues(context.parameters().start()));
    }
}
