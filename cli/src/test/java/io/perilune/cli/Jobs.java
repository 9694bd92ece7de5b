package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Channel;
import io.perilune.common.SharedFiles;
import io.perilune.common.grpc.Calls;
import io.perilune.common.server.Host;
import io.perilune.common.server.Settings;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.job.YamlFile;
import io.perilune.proto.estimator.v1.ComputeResidualsRequest;
import io.perilune.proto.estimator.v1.ComputeResidualsResponse;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.GetSolutionRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Jobs for the tests. */
final class Jobs {

    /** Half a year of simulated ranges near the preset's own epoch, which fits in a fraction of a second. */
    static final String SMALL = """
            model:
              preset: de430
            earth_orientation: {none: true}
            simulation:
              seed: 1
              truth_offsets: {moon.state.x: 0.001, moon.angle.psi: 1.0e-6, reflector.APOLLO11.x: 0.5, bias.MCDONALD.late: 0.1}
              campaigns:
                - series: mcd
                  station: MCDONALD
                  targets: [APOLLO11, APOLLO14, LUNOKHOD2]
                  from: 1969-04-01
                  to: 1969-10-01
                  interval_hours: 7
                  min_elevation_deg: 20
                  sigma: 0.02
            reduction:
              biases: [{station: MCDONALD, name: late, from: 1969-07-15}]
            estimate:
              - parameters: [moon.state.*, moon.angle.*, reflector.APOLLO11.x, station.MCDONALD.x, bias.*]
            """;

    static final Path APOLLO = SharedFiles.PROJECT.resolve("examples/apollo.yaml");

    private Jobs() {}

    static Job parse(String yaml) {
        Job.Builder job = Job.newBuilder();
        new YamlFile(InputFile.of("job.yaml", yaml), job);
        return job.build();
    }

    static Path write(Path folder, String yaml) throws IOException {
        return Files.writeString(folder.resolve("job.yaml"), yaml);
    }

    /** The days of finals2000A that EOP 14 C04 lacks. The whole file would come before it. */
    static void writeFinalsOf2025(Path folder) throws IOException {
        Files.write(
                folder.resolve("finals-2025.txt"),
                TextFile.lines(SharedFiles.data("eop/finals2000A.all")).stream()
                        .map(Line::text)
                        .filter(line -> line.startsWith("25") || line.startsWith("2412"))
                        .toList());
    }

    static Solution fit(Channel gateway, Job job) {
        EstimatorServiceBlockingStub estimator = EstimatorServiceGrpc.newBlockingStub(gateway);
        String id = estimator
                .startFit(StartFitRequest.newBuilder().setJob(job).build())
                .getFit()
                .getId();
        return await(gateway, id);
    }

    /** The services with a store in the folder, as `perilune serve` has them. */
    static Embedded server(Path store, Map<String, String> settings) {
        return new Embedded(Host.of(new Settings(
                name -> Optional.ofNullable(name.equals("perilune.store") ? store.toString() : settings.get(name)))));
    }

    static Solution await(Channel gateway, String id) {
        EstimatorServiceBlockingStub estimator = EstimatorServiceGrpc.newBlockingStub(gateway);
        Fit fit = Calls.result(
                        estimator.watchFit(
                                WatchFitRequest.newBuilder().setFitId(id).build()),
                        _ -> {})
                .getFit();
        assertThat(fit.getState()).as(fit.getFailure().getMessage()).isEqualTo(FitState.FIT_STATE_DONE);
        return estimator
                .getSolution(GetSolutionRequest.newBuilder().setFitId(id).build())
                .getSolution();
    }

    /** The rows of residuals.csv for a job whose files are in the folder, with nothing fitted. */
    static List<Map<String, String>> residuals(String yaml, Path folder, Optional<Path> data) {
        try (Embedded services = new Embedded()) {
            ComputeResidualsRequest request = ComputeResidualsRequest.newBuilder()
                    .setJob(parse(yaml))
                    .addAllFiles(new Inputs(data).of(parse(yaml), folder))
                    .build();
            return Run.rows(Calls.joined(
                            EstimatorServiceGrpc.newBlockingStub(services.gateway())
                                    .computeResiduals(request),
                            ComputeResidualsResponse::getCsvChunk)
                    .toStringUtf8());
        }
    }

    /** The largest difference between two solutions, in sigmas. */
    static double difference(Solution a, Solution b) {
        assertThat(a.getParametersList())
                .extracting(Estimate::getName)
                .isEqualTo(b.getParametersList().stream().map(Estimate::getName).toList());
        return IntStream.range(0, a.getParametersCount())
                .mapToDouble(i -> Math.abs(a.getParameters(i).getValue()
                                - b.getParameters(i).getValue())
                        / a.getParameters(i).getSigma())
                .max()
                .orElseThrow();
    }

    /** A client of the services that prints nothing. */
    static Client client(Embedded services) {
        return new Client(
                services.gateway(),
                new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));
    }
}
