package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.grpc.Channel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Sha256;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.ListEphemeridesRequest;
import io.perilune.proto.estimator.v1.DownloadUploadRequest;
import io.perilune.proto.estimator.v1.DownloadUploadResponse;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.ListFitsRequest;
import io.perilune.proto.estimator.v1.ListUploadsRequest;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ListObservationSetsRequest;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.ObservationSet;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ListTimeDataRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each released version stored still opens. {@code src/test/formats/make.sh} made the files, from SIMULATED data. */
class StoredFormatsTest {

    private static final Epoch NOON = TimeText.parse("1969-07-01T12:00:00 TDB");

    static Stream<Path> versions() throws IOException {
        return Files.list(Path.of("src/test/formats")).filter(Files::isDirectory);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void savedEquationsAndSolutions(Path version, @TempDir Path out) {
        Run.ok("solve", version.resolve("normals.binpb"), "--out", out);
        assertThat(Jobs.difference(Run.solution(version), Run.solution(out))).isLessThan(1e-3);
        assertThat(Run.ok("state", "--solution", version, "--at", NOON).out()).contains("position_km");
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aStore(Path version, @TempDir Path folder) throws IOException {
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(version.resolve("perilune.mv.db.gz")))) {
            Files.copy(packed, folder.resolve("perilune.mv.db"));
        }
        try (Embedded services = Jobs.server(folder, Map.of("perilune.fits.heartbeat-millis", "250"))) {
            Client client = new Client(
                    services.gateway(),
                    new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));
            assertUploads(services.gateway());
            assertTimeData(client);
            assertEphemeridesAndSets(client);

            // The unfinished fit is taken up again.
            List<Fit> fits = client.estimator()
                    .listFits(ListFitsRequest.getDefaultInstance())
                    .getFitsList();
            assertThat(fits).extracting(Fit::getTitle).containsExactly("SIMULATED and unfinished", "SIMULATED ranges");
            assertThat(fits)
                    .allSatisfy(fit -> assertThat(
                                    Jobs.difference(Run.solution(version), Jobs.await(services.gateway(), fit.getId())))
                            .isLessThan(0.05));
        }
    }

    private static void assertUploads(Channel gateway) {
        var uploads = UploadServiceGrpc.newBlockingStub(gateway);
        assertThat(uploads.listUploads(ListUploadsRequest.getDefaultInstance()).getUploadsList())
                .hasSize(3)
                .allSatisfy(upload -> {
                    var pieces = uploads.downloadUpload(DownloadUploadRequest.newBuilder()
                            .setUploadId(upload.getId())
                            .build());
                    assertThat(Sha256.of(Calls.joined(pieces, DownloadUploadResponse::getChunk)
                                    .asReadOnlyByteBufferList()))
                            .isEqualTo(upload.getSha256());
                });
    }

    private static void assertTimeData(Client client) {
        TimeDataSet eop =
                client.timescale().listTimeData(ListTimeDataRequest.getDefaultInstance()).getTimeDataList().stream()
                        .filter(TimeDataSet::hasEopSpan)
                        .findFirst()
                        .orElseThrow();
        assertThat(client.timescale()
                        .convertTimes(ConvertTimesRequest.newBuilder()
                                .setTimeDataId(eop.getId())
                                .addTimes(Messages.of(TimeText.parse("2000-01-03T00:00:00 UTC")))
                                .setToScale(Messages.of(TimeScale.UT1))
                                .build())
                        .getTexts(0))
                .startsWith("2000-01-03T00:00:00.2");
    }

    private static void assertEphemeridesAndSets(Client client) {
        List<Ephemeris> kept =
                client
                        .ephemeris()
                        .listEphemerides(ListEphemeridesRequest.getDefaultInstance())
                        .getEphemeridesList()
                        .stream()
                        .filter(ephemeris ->
                                ephemeris.getLifetime().getExpireTime().isEmpty())
                        .toList();
        Vector3D fresh = moon(
                client,
                client.integrate(JobSource.ofModel("de430"), new Span(NOON, NOON), new Inputs(Optional.empty())));
        // The imported kernel is of the fit, whose Moon is about a metre from the preset's.
        assertThat(kept)
                .hasSize(2)
                .allSatisfy(ephemeris ->
                        assertThat(moon(client, ephemeris).distance(fresh)).isLessThan(0.005));

        var observables = ObservablesServiceGrpc.newBlockingStub(client.gateway());
        ObservationSet set = observables
                .listObservationSets(ListObservationSetsRequest.getDefaultInstance())
                .getObservationSetsList()
                .getLast();
        LinearizeResponse rows = observables
                .linearize(LinearizeRequest.newBuilder()
                        .setObservationSetId(set.getId())
                        .setCount(set.getCount())
                        .setEphemerisId(kept.getLast().getId())
                        .addPartials("moon.state.x")
                        .build())
                .next();
        assertThat(rows.getResidualsCount()).isEqualTo(set.getCount());
        for (int i = 0; i < set.getCount(); i++) {
            // The truth is a metre off in x, and the noise is 2 cm.
            assertThat(rows.getResiduals(i)).isCloseTo(0.001 * rows.getPartials(i), within(0.1));
        }
    }

    private static Vector3D moon(Client client, Ephemeris ephemeris) {
        return Messages.vector(client.ephemeris()
                .getStates(GetStatesRequest.newBuilder()
                        .setEphemerisId(ephemeris.getId())
                        .setBody(Body.BODY_MOON)
                        .setCenter(Body.BODY_EARTH)
                        .addTimes(Messages.of(NOON))
                        .build())
                .getStates(0)
                .getPositionKm());
    }
}
