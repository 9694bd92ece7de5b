package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.google.protobuf.ByteString;
import com.sun.management.ThreadMXBean;
import io.perilune.common.Damage;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.server.Host;
import io.perilune.common.server.Settings;
import io.perilune.common.text.InputFile;
import io.perilune.gateway.job.YamlFile;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ListJobParametersRequest;
import io.perilune.proto.estimator.v1.SolveRequest;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.Plan;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.type.v1.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Damaged jobs and files are read or refused, and never hang, crash or take great memory. {@code -Dfuzz.trials=N} and
 * {@code -Dfuzz.seed=N} make a longer search, or another.
 */
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("fuzz.trials", 40);
    private static final long MOST_ALLOCATED = 256 << 20;
    private static final Duration HANG = Duration.ofSeconds(60);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static Embedded services;

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @BeforeAll
    static void start() {
        services = new Embedded(new Host(Settings.NONE, Optional.empty(), new MemoryBudget(350 << 20)));
    }

    @AfterAll
    static void stop() {
        services.close();
    }

    @Test
    void aJob() throws IOException {
        var estimator = EstimatorServiceGrpc.newBlockingStub(services.gateway());
        fuzz(Files.readAllBytes(Path.of("src/test/resources/every-key.yaml")), 10 * TRIALS, FuzzTest::job);
        fuzz(
                Jobs.SMALL.getBytes(UTF_8),
                10 * TRIALS,
                bytes -> estimator.listJobParameters(
                        ListJobParametersRequest.newBuilder().setJob(job(bytes)).build()));
    }

    @ParameterizedTest
    @MethodSource("io.perilune.cli.EveryFormat#names")
    void observations(String name) {
        fuzz(
                EveryFormat.text(name).getBytes(UTF_8),
                TRIALS,
                bytes -> ObservablesServiceGrpc.newBlockingStub(services.gateway())
                        .createObservationSet(CreateObservationSetRequest.newBuilder()
                                .addObservations(Series.newBuilder().addFiles("hurt"))
                                .setWithoutEop(true)
                                .addFiles(file(bytes))
                                .build()));
    }

    @Test
    void earthOrientation() throws IOException {
        fuzz(
                released("inputs/made-up.eop"),
                3 * TRIALS,
                bytes -> TimescaleServiceGrpc.newBlockingStub(services.gateway())
                        .loadTimeData(LoadTimeDataRequest.newBuilder()
                                .addFiles(file(bytes))
                                .build()));
    }

    @Test
    void oceanLoading() throws IOException {
        Job.Builder job = job(released("inputs/ranges.yaml"));
        job.getReductionBuilder().getOceanLoadingBuilder(0).setFile("hurt");
        fuzz(
                released("inputs/made-up.blq"),
                TRIALS,
                bytes -> ObservablesServiceGrpc.newBlockingStub(services.gateway())
                        .simulate(SimulateRequest.newBuilder()
                                .setReduction(job.getReduction())
                                .addFiles(file(bytes))
                                .setValidateOnly(true)
                                .build()));
    }

    @Test
    void aHorizon() {
        Plan plan = Plan.newBuilder()
                .setKind("sky")
                .setLunarSite("-89,10")
                .setBody("earth")
                .setFrom("1975-01-01")
                .setTo("1975-01-02")
                .setHorizonFile("hurt")
                .build();
        fuzz(
                "azimuth_deg,elevation_deg\n0,1.5\n90,2\n180,-0.5\n270,3\n".getBytes(UTF_8),
                3 * TRIALS,
                bytes -> ObservablesServiceGrpc.newBlockingStub(services.gateway())
                        .predict(PredictRequest.newBuilder()
                                .setPlan(plan)
                                .addFiles(file(bytes))
                                .setValidateOnly(true)
                                .build())
                        .forEachRemaining(_ -> {}));
    }

    @Test
    void kernelsAndSavedEquations(@TempDir Path folder) throws IOException {
        Run.ok("fit", Jobs.write(folder, Jobs.SMALL), "--out", folder);
        File orbit = file(Files.readAllBytes(folder.resolve("ephemeris.bsp")))
                .setName("whole.bsp")
                .build();
        for (String kernel : List.of("ephemeris.bsp", "moon_pa.bpc")) {
            fuzz(
                    Files.readAllBytes(folder.resolve(kernel)),
                    3 * TRIALS,
                    bytes -> EphemerisServiceGrpc.newBlockingStub(services.gateway())
                            .importEphemeris(ImportEphemerisRequest.newBuilder()
                                    .addFiles(orbit)
                                    .addFiles(file(bytes))
                                    .build()));
        }
        fuzz(
                Files.readAllBytes(folder.resolve("normals.binpb")),
                3 * TRIALS,
                bytes -> EstimatorServiceGrpc.newBlockingStub(services.gateway())
                        .solve(SolveRequest.newBuilder().addFiles(file(bytes)).build())
                        .forEachRemaining(_ -> {}));
    }

    /** The whole sample must be read, so that the refusals are of the damage. Half of that falls near the start, where headers are. */
    private void fuzz(byte[] whole, int trials, Consumer<byte[]> read) {
        read.accept(whole);
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = whole;
            for (int blows = 1 + random.nextInt(3); blows > 0 && bytes.length > 0; blows--) {
                bytes = random.nextBoolean() ? Damage.of(bytes, random) : Damage.inPlace(bytes, random);
            }
            byte[] damaged = bytes;
            long before = THREADS.getTotalThreadAllocatedBytes();
            Throwable failure = catchThrowable(() -> assertTimeoutPreemptively(HANG, () -> read.accept(damaged)));
            if (failure != null) {
                assertThat(Errors.toStatus(failure))
                        .as("trial " + trial)
                        .hasMessageMatching("(?s)(INVALID_ARGUMENT|FAILED_PRECONDITION): .*");
            }
            assertThat(THREADS.getTotalThreadAllocatedBytes() - before)
                    .as("the bytes allocated in trial " + trial)
                    .isLessThan(MOST_ALLOCATED);
        }
    }

    private static Job.Builder job(byte[] bytes) {
        Job.Builder job = Job.newBuilder();
        new YamlFile(new InputFile("job.yaml", ByteBuffer.wrap(bytes)), job);
        return job;
    }

    private static byte[] released(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/releases/d723a29", name));
    }

    private static File.Builder file(byte[] bytes) {
        return File.newBuilder().setName("hurt").setContent(ByteString.copyFrom(bytes));
    }
}
