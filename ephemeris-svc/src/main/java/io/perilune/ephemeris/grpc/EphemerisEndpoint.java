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
import io.perilune.common.table.Grid;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import io.perilune.ephemeris.table.Window;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceImplBase;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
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
import java.util.Arrays;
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
            ListParametersResponse.Builder response =
                    ListParametersResponse.newBuilder().setEpoch(Messages.of(model.epoch()));
            model.registry()
                    .all()
                    .forEach(parameter -> response.addParametersBuilder()
                            .setName(parameter.name())
                            .setUnit(parameter.unit().symbol())
                            .setDescription(parameter.description())
                            .setValue(model.value(parameter))
                            .setAdjustable(parameter.adjustable()));
            return response.build();
        });
    }

    @Override
    public void integrate(IntegrateRequest request, StreamObserver<IntegrateResponse> observer) {
        Calls.stream(observer, send -> {
            Stored stored = store.obtain(request, id -> {
                Span span = InvalidInputException.inField("span", () -> tdb.of(request.getSpan()));
                Model model = models.of(request.getModel(), reporting("Carrying the preset to the epoch", send));
                List<Parameter> partials = Models.adjustable(model, request.getPartialsList());
                return stored(
                        id, Propagator.integrate(model, span, partials, reporting("Integrating", send)), List.of());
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
            Body body = body(request.getBody(), "body");
            Body center = body(request.getCenter(), "center");
            Tdb.Converted converted = tdb.of(request.getTimesList());
            GetStatesResponse.Builder response = GetStatesResponse.newBuilder().addAllWarnings(converted.warnings());
            for (Epoch time : converted.times()) {
                StateVector state = ephemeris.state(body, center, ephemeris.requireInside(time));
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
            List<Window.Pair> pairs = request.getPairsList().stream()
                    .map(pair -> new Window.Pair(body(pair.getBody(), "pairs"), body(pair.getCenter(), "pairs")))
                    .toList();
            Window.sample(
                    ephemeris,
                    spans,
                    pairs,
                    request.getPartialsList(),
                    window -> send.accept(message(ephemeris.grid(), window)));
        });
    }

    @Override
    public void exportEphemeris(ExportEphemerisRequest request, StreamObserver<ExportEphemerisResponse> observer) {
        Calls.stream(observer, send -> {
            if (!(store.get(request.getEphemerisId()).ephemeris instanceof TabulatedEphemeris ephemeris)) {
                throw new InvalidInputException("ephemeris_id", "only an integrated ephemeris can be exported");
            }
            KernelWriter writer = new KernelWriter(ephemeris, request.getComment());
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
                .addAllInputs(files.stream().map(Messages::digest).toList());
        ephemeris.tableSpan().ifPresent(span -> description.setTableSpan(Messages.of(span)));
        return new Stored(ephemeris, description.build());
    }

    private static ReadTableResponse message(Grid grid, Window window) {
        ReadTableResponse.Builder message = ReadTableResponse.newBuilder()
                .setOrigin(Messages.of(grid.origin()))
                .setStepS(grid.stepSeconds())
                .setFirstRow(window.firstRow());
        Arrays.stream(window.positions().array()).forEach(message::addPositionsKm);
        Arrays.stream(window.angles().array()).forEach(message::addLunarAnglesRad);
        Arrays.stream(window.partials().array()).forEach(message::addPartials);
        return message.build();
    }

    private static Body body(io.perilune.proto.ephemeris.v1.Body message, String field) {
        return switch (message) {
            case BODY_UNSPECIFIED, UNRECOGNIZED -> throw new InvalidInputException(field, "a body is missing");
            default -> Body.valueOf(message.name().substring("BODY_".length()));
        };
    }
}
