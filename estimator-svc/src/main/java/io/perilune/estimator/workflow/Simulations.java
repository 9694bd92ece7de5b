package io.perilune.estimator.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.Simulation;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import java.util.List;
import java.util.Map;

/** Runs the simulation of a job. */
public final class Simulations {

    private Simulations() {}

    /** A file for each campaign, in order. */
    public static SimulateResponse run(JobContext context, String timeDataId) {
        Simulation simulation = context.job().getSimulation();
        if (simulation.getCampaignsCount() == 0) {
            throw new InvalidInputException("simulation.campaigns", "the job has no campaign to simulate");
        }
        Span span = Span.covering(Fields.each(
                "simulation.campaigns",
                simulation.getCampaignsList(),
                campaign -> new Span(day(campaign.getFrom()), day(campaign.getTo()))));
        Map<String, Double> truth = context.parameters().truth();
        SimulateRequest request = SimulateRequest.newBuilder()
                .addAllCampaigns(simulation.getCampaignsList())
                .setSeed(simulation.getSeed())
                .setStrict(context.job().getStrict())
                .addAllSeries(context.series())
                .setReduction(context.reduction())
                .addAllFiles(context.filesOf("reduction"))
                .setEphemerisId(context.ephemeris(Messages.of(span.widenedByDays(2)), truth, List.of())
                        .getId())
                .putAllValues(context.reductionValues(truth))
                .setTimeDataId(timeDataId)
                .setWithoutEop(context.job().getEarthOrientation().getNone())
                .build();
        context.report("Simulating", 0);
        return Errors.restating(
                () -> context.peers().observables().simulate(request),
                e -> new InvalidInputException(
                        e.field().startsWith("campaigns") ? "simulation." + e.field() : e.field(), e.reason()));
    }

    /** The scale does not matter here, since the span is widened by days. */
    static Epoch day(String text) {
        return Epoch.midnight(TimeScale.TDB, TimeText.typed(text, TimeScale.UTC).mjd());
    }
}
