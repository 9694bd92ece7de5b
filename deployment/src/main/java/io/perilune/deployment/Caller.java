package io.perilune.deployment;

import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Sha256;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.gateway.job.YamlFile;
import io.perilune.gateway.relay.Pieces;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.ListEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.estimator.v1.DeleteFitRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileRequest;
import io.perilune.proto.estimator.v1.DownloadFitFileResponse;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.GetFitRequest;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.perilune.proto.estimator.v1.SimulateJobRequest;
import io.perilune.proto.estimator.v1.StartFitRequest;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.estimator.v1.UploadServiceGrpc.UploadServiceBlockingStub;
import io.perilune.proto.estimator.v1.WatchFitRequest;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceBlockingStub;
import io.perilune.proto.observables.v1.ObservationSet;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/** A client of a gateway, for tests and benchmarks. */
public final class Caller implements AutoCloseable {

    private final ManagedChannel connection;
    private final Channel channel;

    /** With an empty key, it sends no credential. */
    public Caller(ManagedChannel connection, String key) {
        this.connection = connection;
        Metadata headers = new Metadata();
        if (!key.isEmpty()) {
            headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + key);
        }
        channel = ClientInterceptors.intercept(connection, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    /** SIMULATED ranges to three reflectors, from the start of 1969 until the date, and a fit to them. */
    public static Job simulatedJob(int seed, String to, double intervalHours) {
        Job.Builder job = Job.newBuilder();
        new YamlFile(InputFile.of("job.yaml", """
                title: SIMULATED ranges
                model: {preset: de430}
                earth_orientation: {none: true}
                simulation:
                  seed: %d
                  truth_offsets: {moon.state.x: 0.001}
                  campaigns:
                    - {series: mcd, station: MCDONALD, targets: [APOLLO11, APOLLO14, LUNOKHOD2], from: 1969-01-01, to: %s,
                       interval_hours: %s, min_elevation_deg: 20, sigma: 0.02}
                estimate: [{parameters: [moon.state.*, moon.angle.*, reflector.APOLLO11.x]}]
                """.formatted(seed, to, intervalHours)), job);
        return job.build();
    }

    /** From one midnight to another, in TDB. */
    public static IntegrateRequest.Builder integration(String from, String to) {
        return IntegrateRequest.newBuilder()
                .setModel(Model.newBuilder().setPreset("de430"))
                .setSpan(Messages.of(TimeText.parse(from, TimeScale.TDB), TimeText.parse(to, TimeScale.TDB)));
    }

    public Channel channel() {
        return channel;
    }

    public TimescaleServiceBlockingStub timescale() {
        return TimescaleServiceGrpc.newBlockingStub(channel);
    }

    public EphemerisServiceBlockingStub ephemeris() {
        return EphemerisServiceGrpc.newBlockingStub(channel);
    }

    public ObservablesServiceBlockingStub observables() {
        return ObservablesServiceGrpc.newBlockingStub(channel);
    }

    public EstimatorServiceBlockingStub estimator() {
        return EstimatorServiceGrpc.newBlockingStub(channel);
    }

    public UploadServiceBlockingStub uploads() {
        return UploadServiceGrpc.newBlockingStub(channel);
    }

    public String upload(String name, InputStream content) {
        return Calls.send(channel, UploadServiceGrpc.getCreateUploadMethod(), Pieces.of(name, false, content))
                .getUpload()
                .getId();
    }

    public String integrate(IntegrateRequest.Builder request) {
        return Calls.result(ephemeris().integrate(request.build()), _ -> {})
                .getEphemeris()
                .getId();
    }

    /** The geocentric Moon. */
    public State moon(String ephemerisId, Epoch time) {
        return ephemeris()
                .getStates(GetStatesRequest.newBuilder()
                        .setEphemerisId(ephemerisId)
                        .setBody(Body.BODY_MOON)
                        .setCenter(Body.BODY_EARTH)
                        .addTimes(Messages.of(time))
                        .build())
                .getStates(0);
    }

    /** The job's simulated observations as a stored set. */
    public ObservationSet observe(Job job) {
        CreateObservationSetRequest.Builder set =
                CreateObservationSetRequest.newBuilder().setWithoutEop(true);
        estimator()
                .simulateJob(SimulateJobRequest.newBuilder().setJob(job).build())
                .forEachRemaining(event -> {
                    if (event.hasFile()) {
                        set.addObservationsBuilder().addFiles(event.getFile().getName());
                        set.addFilesBuilder()
                                .setUploadId(upload(
                                        event.getFile().getName(),
                                        event.getFile().getContent().newInput()));
                    }
                });
        return observables().createObservationSet(set.build()).getObservationSet();
    }

    public String start(Job job) {
        return estimator()
                .startFit(StartFitRequest.newBuilder().setJob(job).build())
                .getFit()
                .getId();
    }

    public Fit fit(String id) {
        return estimator()
                .getFit(GetFitRequest.newBuilder().setFitId(id).build())
                .getFit();
    }

    /** The fit once it has ended. */
    public Fit await(String id) {
        return Calls.result(
                        estimator()
                                .withDeadlineAfter(Duration.ofMinutes(5))
                                .watchFit(WatchFitRequest.newBuilder()
                                        .setFitId(id)
                                        .build()),
                        _ -> {})
                .getFit();
    }

    /** The checksum of each output file, once the fit is done. */
    public Map<String, String> outputs(String id) {
        Fit fit = await(id);
        if (fit.getState() != FitState.FIT_STATE_DONE) {
            throw new IllegalStateException("the fit did not finish: " + fit);
        }
        return fit.getFilesList().stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Sha256.of(Calls.joined(
                                        estimator()
                                                .downloadFitFile(DownloadFitFileRequest.newBuilder()
                                                        .setFitId(id)
                                                        .setName(name)
                                                        .build()),
                                        DownloadFitFileResponse::getChunk)
                                .asReadOnlyByteBufferList())));
    }

    /** Deletes every fit and ephemeris, so that the next fit does all its work. */
    public void forget() {
        estimator()
                .listFits(ListFitsRequest.newBuilder().setPageSize(1000).build())
                .getFitsList()
                .forEach(fit -> estimator()
                        .deleteFit(DeleteFitRequest.newBuilder()
                                .setFitId(fit.getId())
                                .build()));
        ephemeris()
                .listEphemerides(
                        ListEphemeridesRequest.newBuilder().setPageSize(1000).build())
                .getEphemeridesList()
                .forEach(one -> ephemeris()
                        .deleteEphemeris(DeleteEphemerisRequest.newBuilder()
                                .setEphemerisId(one.getId())
                                .build()));
    }

    @Override
    public void close() {
        connection.shutdownNow();
    }
}
