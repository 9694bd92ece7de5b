package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Json;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.Truth;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = {
            "Writes the simulated observations of a job, and the truth behind them.",
            "Example: perilune simulate examples/simulated.yaml --seed 2 --out observations"
        })
final class SimulateCommand extends ClientCommand {

    @Parameters(paramLabel = "JOB.yaml", description = "A job with a `simulation`.")
    private Path jobFile = Inputs.HERE;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise, instead of the job's seed.")
    private @Nullable Long seed;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for a file of each campaign, and truth.json.")
    private Path out = Inputs.HERE;

    @Override
    int run(Client client, Inputs inputs) {
        OutputFolder folder = new OutputFolder(out);
        JobSource source = JobSource.ofFile(jobFile);
        Job.Builder job = source.job().toBuilder().clearObservations();
        if (seed != null) {
            job.getSimulationBuilder().setSeed(seed);
        }
        Map<String, ByteString> files = new LinkedHashMap<>();
        Truth truth = source.locating(() -> {
            SimulateJobRequest request = SimulateJobRequest.newBuilder()
                    .setJob(job)
                    .addAllFiles(inputs.of(job.build(), source.folder()))
                    .build();
            return Calls.result(client.estimator().simulateJob(request), event -> {
                        client.terminal().show(event.getProgress());
                        if (event.hasFile()) {
                            files.put(event.getFile().getName(), event.getFile().getContent());
                        }
                    })
                    .getTruth();
        });
        files.put("truth.json", ByteString.copyFromUtf8(Json.pretty(truth)));
        folder.write(files);
        client.terminal().warn(truth.getWarningsList());
        files.keySet().forEach(name -> client.terminal().out().println(out.resolve(name)));
        return Perilune.SUCCESS;
    }
}
