package io.perilune.estimator.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import java.util.List;

/** Runs the simulation of a job. */
public final class Simulations {

    private Simulations() {}

    /** A file for each campaign, in order. */
    public static SimulateResponse run(JobContext context, String timeDataId) {
        String ephemeris = context.ephemeris(
                        Messages.of(span(context.job())), context.parameters().truth(), List.of())
                .getId();
        context.report("Simulating", 0);
        return simulate(context, request(context, timeDataId).setEphemerisId(ephemeris));
    }

    /** Refuses what it can with nothing integrated. */
    public static void check(JobContext context, String timeDataId) {
        context.checkEphemeris(span(context.job()), List.of(), "");
        Peers.validate(() -> simulate(context, request(context, timeDataId).setValidateOnly(true)));
    }

    /** What its ephemeris must cover. */
    static Span span(Job job) {
        if (job.getSimulation().getCampaignsCount() == 0) {
            throw new InvalidInputException("simulation.campaigns", "the job has no campaign to simulate");
        }
        return Span.covering(Fields.each(
                        "simulation.campaigns",
                        job.getSimulation().getCampaignsList(),
                        campaign -> new Span(day(campaign.getFrom()), day(campaign.getTo()))))
                .widenedByDays(2);
    }

    private static SimulateRequest.Builder request(JobContext context, String timeDataId) {
        Job job = context.job();
        return SimulateRequest.newBuilder()
                .addAllCampaigns(job.getSimulation().getCampaignsList())
                .setSeed(job.getSimulation().getSeed())
                .setStrict(job.getStrict())
                .addAllSeries(context.series())
                .setReduction(context.reduction())
                .addAllFiles(context.filesOf("reduction"))
                .putAllValues(context.reductionValues(context.parameters().truth()))
                .setTimeDataId(timeDataId)
                .setWithoutEop(job.getEarthOrientation().getNone());
    }

    private static SimulateResponse simulate(JobContext context, SimulateRequest.Builder request) {
        return Errors.restating(
                () -> context.peers().observables().simulate(request.build()),
                e -> new InvalidInputException(
                        e.field().startsWith("campaigns") ? "simulation." + e.field() : e.field(), e.reason()));
    }

    /** The scale does not matter here, since the span is widened by days. */
    static Epoch day(String text) {
        return Epoch.midnight(TimeScale.TDB, TimeText.typed(text, TimeScale.UTC).mjd());
    }
}
