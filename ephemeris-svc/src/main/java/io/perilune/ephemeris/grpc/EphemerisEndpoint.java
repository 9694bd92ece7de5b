package io.perilune.ephemeris.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import io.perilune.ephemeris.table.Window;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisResponse;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceImplBase;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.GetElementsRequest;
import io.perilune.proto.ephemeris.v1.GetElementsResponse;
import io.perilune.proto.ephemeris.v1.GetEphemerisRequest;
import io.perilune.proto.ephemeris.v1.GetEphemerisResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ImportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.IntegrateResponse;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.ephemeris.v1.ListParametersResponse;
import io.perilune.proto.ephemeris.v1.ReadTableRequest;
import io.perilune.proto.ephemeris.v1.ReadTableResponse;
import io.perilune.proto.ephemeris.v1.State;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Answers {@code perilune.ephemeris.v1.EphemerisService}. */
@GrpcService
public final class EphemerisEndpoint extends EphemerisServiceImplBase {

    private record Stored(Ephemeris ephemeris, io.perilune.proto.ephemeris.v1.Ephemeris description) {}

    private final Resources<Stored> store = new Resources<>("ephemeris", stored -> stored.ephemeris.bytes());
    private final Tdb tdb;
    private final Models models;

    @Inject
    EphemerisEndpoint(@ConfigProperty(name = "perilune.timescale.address") String timescale) {
        this(Channels.to(timescale));
    }

    public EphemerisEndpoint(Channel timescale) {
        tdb = new Tdb(timescale);
        models = new Models(tdb);
    }

    @Override
    public void listParameters(ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
        Calls.unary(observer, () -> {
            Model model = models.of(request.getModel(), _ -> {});
            ListParametersResponse.Builder response = ListParametersResponse.newBuilder()
                    .setEpoch(Messages.of(model.epoch()))
                    .setFamily(model.family());
            model.registry()
                    .all()
                    .forEach(parameter -> response.addParameters(Messages.parameter(
                            parameter.name(),
                            parameter.unit().symbol(),
                            parameter.description(),
                            model.value(parameter),
                            Models.asUsed(parameter, request.getModel()).adjustable())));
            return response.build();
        });
    }

    @Override
    public void integrate(IntegrateRequest request, StreamObserver<IntegrateResponse> observer) {
        Calls.stream(observer, send -> {
            Stored stored = store.obtain(request, id -> {
                Span span = InvalidInputException.inField("span", () -> tdb.of(request.getSpan()));
                Model model = models.of(request, reporting("Carrying the preset to the epoch", send));
                List<Parameter> partials = Models.partials(model, request);
                return stored(
                        id,
                        Propagator.integrate(model, span, partials, reporting("Integrating", send)),
                        Messages.files(request.getFilesList()));
            });
            send.accept(IntegrateResponse.newBuilder()
                    .setEphemeris(stored.description)
                    .build());
        });
    }

    @Override
    public void importEphemeris(ImportEphemerisRequest request, StreamObserver<ImportEphemerisResponse> observer) {
        Calls.unary(observer, () -> {
            List<InputFile> files = Messages.files(request.getFilesList());
            Stored stored = store.obtain(request, id -> stored(id, new FileEphemeris(files), files));
            return ImportEphemerisResponse.newBuilder()
                    .setEphemeris(stored.description)
                    .build();
        });
    }

    @Override
    public void getEphemeris(GetEphemerisRequest request, StreamObserver<GetEphemerisResponse> observer) {
        Calls.unary(
                observer,
                () -> GetEphemerisResponse.newBuilder()
                        .setEphemeris(store.get(request.getEphemerisId()).description)
                        .build());
    }

    @Override
    public void getStates(GetStatesRequest request, StreamObserver<GetStatesResponse> observer) {
        Calls.unary(observer, () -> {
            Ephemeris ephemeris = store.get(request.getEphemerisId()).ephemeris;
            Body body = Wire.body(request.getBody(), "body");
            Body center = Wire.body(request.getCenter(), "center");
            Tdb.Converted converted = tdb.of(request.getTimesList());
            GetStatesResponse.Builder response = GetStatesResponse.newBuilder().addAllWarnings(converted.warnings());
            for (Epoch time : converted.times()) {
                StateVector state = ephemeris
                        .state(body, center, ephemeris.requireInside(time))
                        .in(Wire.frame(request.getFrame()));
                response.addStates(State.newBuilder()
                        .setTime(Messages.of(time))
                        .setPositionKm(Messages.of(state.position()))
                        .setVelocityKmS(Messages.of(state.velocity())));
            }
            return response.build();
        });
    }

    @Override
    public void readTable(ReadTableRequest request, StreamObserver<ReadTableResponse> observer) {
        Calls.stream(observer, send -> {
            Ephemeris ephemeris = store.get(request.getEphemerisId()).ephemeris;
            List<Span> spans =
                    request.getSpansList().stream().map(Messages::span).toList();
            Window.Columns columns = new Window.Columns(
                    Wire.pairs(request.getPairsList()),
                    request.getPartialsList(),
                    Wire.pairs(request.getPartialPairsList()));
            Window.sample(ephemeris, spans, columns, window -> send.accept(Wire.window(ephemeris.grid(), window)));
        });
    }

    @Override
    public void exportEphemeris(ExportEphemerisRequest request, StreamObserver<ExportEphemerisResponse> observer) {
        Calls.stream(observer, send -> {
            KernelWriter writer = new KernelWriter(integrated(request.getEphemerisId()), request.getComment());
            ByteString kernel = switch (request.getFormat()) {
                case KERNEL_FORMAT_SPK -> UnsafeByteOperations.unsafeWrap(writer.spk());
                case KERNEL_FORMAT_PCK -> UnsafeByteOperations.unsafeWrap(writer.pck());
                case KERNEL_FORMAT_FRAME -> ByteString.copyFromUtf8(KernelWriter.frameKernel());
                case KERNEL_FORMAT_UNSPECIFIED, UNRECOGNIZED ->
                    throw new InvalidInputException("format", "the kind of kernel is missing");
            };
            Calls.inChunks(
                    kernel,
                    chunk -> send.accept(
                            ExportEphemerisResponse.newBuilder().setChunk(chunk).build()));
        });
    }

    @Override
    public void getElements(GetElementsRequest request, StreamObserver<GetElementsResponse> observer) {
        Calls.unary(observer, () -> {
            TabulatedEphemeris ephemeris = integrated(request.getEphemerisId());
            Tdb.Converted converted = tdb.of(request.getTimesList());
            GetElementsResponse.Builder response =
                    GetElementsResponse.newBuilder().addAllWarnings(converted.warnings());
            for (Epoch time : converted.times()) {
                Elements elements = ephemeris.elements(
                        Wire.body(request.getBody(), "body"),
                        Wire.body(request.getCenter(), "center"),
                        ephemeris.requireInside(time),
                        Wire.frame(request.getFrame()));
                response.addElementsBuilder()
                        .setTime(Messages.of(time))
                        .setAAu(elements.a())
                        .setE(elements.e())
                        .setIDeg(elements.inclination())
                        .setNodeDeg(elements.node())
                        .setPeriapsisDeg(elements.periapsis())
                        .setMeanAnomalyDeg(elements.meanAnomaly());
            }
            return response.build();
        });
    }

    @Override
    public void deleteEphemeris(DeleteEphemerisRequest request, StreamObserver<DeleteEphemerisResponse> observer) {
        Calls.unary(observer, () -> {
            store.remove(request.getEphemerisId());
            return DeleteEphemerisResponse.getDefaultInstance();
        });
    }

    private TabulatedEphemeris integrated(String id) {
        if (store.get(id).ephemeris instanceof TabulatedEphemeris ephemeris) {
            return ephemeris;
        }
        throw new InvalidInputException("ephemeris_id", "this needs an integrated ephemeris, not one from files");
    }

    private static DoubleConsumer reporting(String stage, Consumer<IntegrateResponse> send) {
        return fraction -> send.accept(IntegrateResponse.newBuilder()
                .setProgress(Messages.progress(stage, fraction))
                .build());
    }

    private static Stored stored(String id, Ephemeris ephemeris, List<InputFile> files) {
        var description = io.perilune.proto.ephemeris.v1.Ephemeris.newBuilder()
                .setId(id)
                .setSpan(Messages.of(ephemeris.span()))
                .addAllPartials(ephemeris.partialNames())
                .setFamily(ephemeris.family())
                .setSizeBytes(ephemeris.bytes())
                .addAllInputs(files.stream().map(Messages::digest).toList());
        ephemeris.tableSpan().ifPresent(span -> description.setTableSpan(Messages.of(span)));
        return new Stored(ephemeris, description.build());
    }
}
