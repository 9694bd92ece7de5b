package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import grpc.health.v1.HealthGrpc;
import grpc.health.v1.HealthOuterClass;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Figures;
import io.perilune.common.Limits;
import io.perilune.common.Parallel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.GetEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.estimator.v1.CancelFitRequest;
import io.perilune.proto.estimator.v1.CreateUploadRequest;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.input.NullInputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Under a heap of 512 MB, each limit refuses with its cause, and no service runs out of memory. */
@ExtendWith(Suite.class)
class LimitsIT {

    private final Deployed system;
    private final Caller caller;

    LimitsIT(Deployed system) {
        this.system = system;
        caller = new Caller(Channels.to(system.gateway()), Deployed.KEY);
    }

    @AfterEach
    void stillServes() throws Exception {
        assertThat(caller.moon(
                                caller.integrate(Caller.integration("1969-06-01", "1969-07-01")),
                                TimeText.parse("1969-06-28 TDB"))
                        .hasPositionKm())
                .isTrue();
        caller.close();
        for (String service : Project.SERVICES) {
            assertThat(system.log(service)).doesNotContain("OutOfMemory", "Internal error");
        }
    }

    @Test
    void theSizeOfAnUpload() throws Exception {
        CreateUploadRequest declared = CreateUploadRequest.newBuilder()
                .setName("large")
                .setSizeBytes(Limits.FILE_BYTES + 1L)
                .build();
        assertRefused(
                "an upload",
                () -> Calls.send(
                        caller.channel(),
                        UploadServiceGrpc.getCreateUploadMethod(),
                        List.of(declared).iterator()),
                "RESOURCE_EXHAUSTED",
                "256 MB");
        assertRefused(
                "an upload of undeclared length",
                () -> caller.upload("large", new NullInputStream(Limits.FILE_BYTES + 1L)),
                "RESOURCE_EXHAUSTED",
                "256 MB");
        // By its declared length, with none of it sent.
        String[] address = system.gateway().split(":");
        try (Socket socket = new Socket(address[0], Integer.parseInt(address[1]))) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write(("POST /v1/uploads?name=large HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + Deployed.KEY + "\r\nContent-Length: 300000000\r\n\r\n")
                            .getBytes(US_ASCII));
            assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void theSizeOfAMessage() throws Exception {
        LoadTimeDataRequest.Builder request = LoadTimeDataRequest.newBuilder();
        request.addFilesBuilder().setContent(ByteString.copyFrom(new byte[Limits.MESSAGE_BYTES]));
        assertRefused(
                "a message", () -> caller.timescale().loadTimeData(request.build()), "RESOURCE_EXHAUSTED", "4 MB");
        HttpResponse<String> response =
                Web.at(system.gateway(), Deployed.KEY).post("/v1/time-data", Json.oneLine(request.build()));
        assertThat(response.statusCode()).isEqualTo(413);
        assertThat(response.body()).contains("4 MB");
    }

    @Test
    void whatAMessageUnpacksTo() throws Exception {
        LoadTimeDataRequest.Builder request = LoadTimeDataRequest.newBuilder();
        assertThat(caller.timescale()
                        .withCompression("gzip")
                        .loadTimeData(request.build())
                        .hasTimeData())
                .isTrue();
        request.addFilesBuilder().setContent(ByteString.copyFrom(new byte[16 * Limits.MESSAGE_BYTES]));
        assertRefused(
                "a gzipped message",
                () -> caller.timescale().withCompression("gzip").loadTimeData(request.build()),
                "RESOURCE_EXHAUSTED",
                "4 MB");
        assertRefused(
                "a gzipped probe",
                () -> HealthGrpc.newBlockingStub(caller.channel())
                        .withCompression("gzip")
                        .check(HealthOuterClass.HealthCheckRequest.newBuilder()
                                .setService("x")
                                .build()),
                "UNIMPLEMENTED");
        for (int spaces : List.of(1, 2 * Limits.MESSAGE_BYTES)) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(("{" + " ".repeat(spaces) + "}").getBytes(US_ASCII));
            }
            assertThat(Web.at(system.gateway(), Deployed.KEY)
                            .send("POST", "/v1/time-data", HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()))
                            .statusCode())
                    .isEqualTo(spaces == 1 ? 200 : 413);
        }
    }

    @Test
    void theObjectsThatAMessageIsParsedInto() throws Exception {
        StartFitRequest.Builder request = StartFitRequest.newBuilder();
        request.getJobBuilder().addAllObservations(Collections.nCopies(2_000_000, Series.getDefaultInstance()));
        assertRefused(
                "objects", () -> caller.estimator().startFit(request.build()), "INVALID_ARGUMENT", "400000 objects");
        for (String json :
                List.of("{\"files\": [" + "{},".repeat(1_000_000) + "{}]}", "{\"job\": " + "[".repeat(100_000))) {
            HttpResponse<String> response =
                    Web.at(system.gateway(), Deployed.KEY).post("/v1/fits", json);
            assertThat(response.statusCode() + response.body())
                    .startsWith("400")
                    .contains("400000 objects");
        }
    }

    @Test
    void theFilesOfARequest() {
        String upload = caller.upload("zeros", new NullInputStream(10 << 20));
        ImportEphemerisRequest.Builder request = ImportEphemerisRequest.newBuilder();
        IntStream.range(0, 20)
                .forEach(i -> request.addFilesBuilder().setName("zeros" + i).setUploadId(upload));
        assertRefused(
                "files beyond the heap",
                () -> caller.ephemeris().importEphemeris(request.build()),
                "INVALID_ARGUMENT",
                "200 MB of files",
                "-Xmx");
        IntStream.range(20, 26)
                .forEach(i -> request.addFilesBuilder().setName("zeros" + i).setUploadId(upload));
        assertRefused(
                "files beyond any",
                () -> caller.ephemeris().importEphemeris(request.build()),
                "RESOURCE_EXHAUSTED",
                "256 MB");
    }

    @Test
    void theSpan() {
        assertRefused(
                "a span",
                () -> caller.integrate(Caller.integration("1969-01-01", "5000-01-01")),
                "INVALID_ARGUMENT",
                "3000 years");
        assertRefused(
                "a table",
                () -> caller.integrate(Caller.integration("1000-01-01", "3000-01-01")),
                "INVALID_ARGUMENT",
                "the table would take");
    }

    @Test
    void theParameters() {
        Job.Builder job = Caller.simulatedJob(0, "1969-02-01", 7).toBuilder();
        IntStream.range(0, Limits.PARAMETERS)
                .forEach(i -> job.getReductionBuilder()
                        .addBiasesBuilder()
                        .setStation("MCDONALD")
                        .setName("b" + i));
        job.addEstimateBuilder().addParameters("bias.*");
        assertRefused("parameters", () -> caller.start(job.build()), "INVALID_ARGUMENT", "2000 are allowed");
    }

    @Test
    void theInstantsAndObservations() {
        ConvertTimesRequest times = ConvertTimesRequest.newBuilder()
                .addAllTimes(
                        Collections.nCopies(Limits.LIST_ELEMENTS + 1, Messages.of(TimeText.parse("2000-01-01 TT"))))
                .build();
        assertRefused(
                "instants", () -> caller.timescale().convertTimes(times), "INVALID_ARGUMENT", "100000 are allowed");
        CreateObservationSetRequest.Builder set = CreateObservationSetRequest.newBuilder();
        set.addFilesBuilder().setName("lines").setContent(ByteString.copyFromUtf8("x\n".repeat(1_000_000)));
        assertRefused(
                "observations",
                () -> caller.observables().createObservationSet(set.build()),
                "INVALID_ARGUMENT",
                "1000000 lines");
    }

    @Test
    void theFitsAtOnce() throws Exception {
        List<String> accepted = IntStream.range(0, Deployed.MAX_FITS)
                .mapToObj(i -> caller.start(Caller.simulatedJob(i, "2030-01-01", 500)))
                .toList();
        Job another = Caller.simulatedJob(Deployed.MAX_FITS, "1969-03-01", 7);
        assertRefused("fits", () -> caller.start(another), "RESOURCE_EXHAUSTED", "4 fits are waiting or running");
        HttpResponse<String> response = Web.at(system.gateway(), Deployed.KEY)
                .post(
                        "/v1/fits",
                        Json.oneLine(
                                StartFitRequest.newBuilder().setJob(another).build()));
        assertThat(response.statusCode()).isEqualTo(429);
        assertThat(response.headers().firstValue("Retry-After")).isPresent();
        accepted.forEach(id -> caller.estimator()
                .cancelFit(CancelFitRequest.newBuilder().setFitId(id).build()));
        assertThat(caller.await(caller.start(another)).getState()).isEqualTo(FitState.FIT_STATE_DONE);
    }

    /** Each table would take a third of the heap, so the first few are begun and the rest are refused. */
    @Test
    void theMemory() {
        try (Context.CancellableContext callers = Context.current().withCancellation()) {
            assertRefused(
                    "tables at once",
                    () -> callers.call(() -> {
                        for (int i = 0; i < 6; i++) {
                            caller.ephemeris()
                                    .integrate(Caller.integration("1800-01-01", "215" + i + "-01-01")
                                            .build())
                                    .next();
                        }
                        return true;
                    }),
                    "RESOURCE_EXHAUSTED",
                    "no memory free for the table");
        }
    }

    /** Each is cancelled while its answer is on the way. */
    @Test
    void cancelledCallsLeaveTheirConnectionWhole() throws Exception {
        String ephemeris = caller.integrate(Caller.integration("1969-06-01", "1969-07-01"));
        Parallel.map(
                4,
                4,
                thread -> IntStream.range(0, 100)
                        .map(i -> {
                            try {
                                caller.ephemeris()
                                        .withDeadlineAfter(Duration.ofNanos(200_000L * i))
                                        .getEphemeris(GetEphemerisRequest.newBuilder()
                                                .setEphemerisId(ephemeris)
                                                .build());
                            } catch (StatusRuntimeException e) {
                                assertThat(e.getStatus().getCode())
                                        .as(e.getMessage())
                                        .isIn(Status.Code.DEADLINE_EXCEEDED, Status.Code.CANCELLED);
                            }
                            return i;
                        })
                        .sum());
    }

    /** The time is shown, and not judged. */
    private static void assertRefused(String what, ThrowingCallable call, String... parts) {
        long start = System.nanoTime();
        assertThatThrownBy(call).isInstanceOf(StatusRuntimeException.class).hasMessageContainingAll(parts);
        Figures.report("the limit on %s refused after %.2f s", what, (System.nanoTime() - start) / 1e9);
    }
}
