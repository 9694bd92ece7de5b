package io.perilune.estimator.workflow;

import io.perilune.common.Fields;
import io.perilune.common.Version;
import io.perilune.common.grpc.Calls;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.estimator.output.ResidualsCsv;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.Residual;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsResponse;
import io.perilune.proto.estimator.v1.ResidualSummary;
import java.util.List;
import java.util.function.Consumer;

/** Computes observed minus computed for a job, with nothing fitted. */
public final class ResidualsRun {
    private ResidualsRun() {}

    public static void run(ComputeResidualsRequest request, Peers peers, Consumer<ComputeResidualsResponse> send) {
        Fields.forEach("group_by", request.getGroupByList(), Residuals::way);
        JobContext context = JobContext.checked(
                request.getJob(),
                request.getFilesList(),
                peers,
                progress -> send.accept(ComputeResidualsResponse.newBuilder()
                        .setProgress(progress)
                        .build()),
                outline -> {
                    if (outline.job().hasSimulation()
                            || !outline.job().getModel().getEpoch().isEmpty()) {
                        Observations.check(outline);
                    }
                });
        Observations observations = new Observations(context, true);
        Observations.Linearized linearized;
        try (MemoryBudget.Claim _ = observations.claimRows(0)) {
            linearized = observations.linearize(
                    observations.span(), context.parameters().start(), List.of(), true);
        }
        Residuals residuals = Residuals.unfitted(linearized.rows(), linearized.labels());
        Calls.inChunks(
                ResidualsCsv.of(residuals),
                chunk -> send.accept(
                        ComputeResidualsResponse.newBuilder().setCsvChunk(chunk).build()));
        ResidualSummary.Builder summary = summary(observations, residuals)
                .addAllWarnings(linearized.ephemeris().getWarningsList());
        if (request.getGroupByCount() > 0) {
            residuals
                    .grouped(request.getGroupByList())
                    .forEach((keys, statistics) -> summary.addGroupsBuilder()
                            .addAllKeys(keys.subList(0, request.getGroupByCount()))
                            .setStatistics(SolutionBuilder.messages(List.of(statistics))
                                    .getFirst()));
        }
        send.accept(ComputeResidualsResponse.newBuilder().setSummary(summary).build());
    }

    private static ResidualSummary.Builder summary(Observations observations, Residuals residuals) {
        List<Flaws.LeftOut> marked = residuals.leftOut();
        int used = (int) residuals.all().stream().filter(Residual::used).count();
        return ResidualSummary.newBuilder()
                .setBuild(Version.BUILD)
                .addAllSeries(SolutionBuilder.messages(residuals.statistics()))
                .addAllWarnings(observations.warnings())
                .addAllWarnings(observations.unmatched())
                .addAllWarnings(Flaws.warnings(marked))
                .addAllLeftOut(observations.leftOut())
                .addAllLeftOut(marked.stream().map(Messages::of).toList())
                .addAllEopSources(observations.eopSources())
                .setUsed(used)
                .setRepeatedCount(residuals.all().size() - used - marked.size());
    }
}
