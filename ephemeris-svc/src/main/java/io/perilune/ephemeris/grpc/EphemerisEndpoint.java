package io.perilune.ephemeris.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.server.Host;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.files.FrameKernel;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import io.perilune.ephemeris.table.Window;
import io.perilune.ephemeris.workflow.Comparison;
import io.perilune.ephemeris.workflow.Ephemerides;
import io.perilune.ephemeris.workflow.Models;
import io.perilune.ephemeris.workflow.States;
import io.perilune.ephemeris.workflow.StatesFile;
import io.perilune.ephemeris.workflow.Tdb;
import io.perilune.ephemeris.workflow.Wire;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisResponse;
import io.perilune.proto.ephemeris.v1.DeriveRequest;
import io.perilune.proto.ephemeris.v1.DeriveResponse;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceImplBase;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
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
import io.perilune.proto.ephemeris.v1.ListEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.ListEphemeridesResponse;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.ephemeris.v1.ListParametersResponse;
import io.perilune.proto.ephemeris.v1.ReadTableRequest;
import io.perilune.proto.ephemeris.v1.ReadTableResponse;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Answers {@code perilune.ephemeris.v1.EphemerisService}. */
@GrpcService
public final class EphemerisEndpoint extends EphemerisServiceImplBase {

    private static final int BYTES_PER_STATE = 600;

    private static final int KERNEL_BYTES_PER_DAY = 1000;

    private final MemoryBudget memory;
    private final States states;
    private final Tdb tdb;
    private final Models models;
    private final Ephemerides ephemerides;

    @Inject
    EphemerisEndpoint(Host host) {
        this(host, host.settings().channel("timescale"));
    }

    public EphemerisEndpoint(Host host, Channel timescale) {
        memory = host.memory();
        tdb = new Tdb(timescale);
        models = new Models(tdb);
        ephemerides = new Ephemerides(host, tdb, models);
        states = new States(ephemerides.stored()::get, tdb, timescale);
    }

    @Override
    public void listParameters(ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
        Calls.unary(observer, () -> {
            Model model = models.of(request.getModel(), Messages.files(request.getFilesList()), _ -> {});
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
        Calls.stream(
                observer,
                send -> send.accept(IntegrateResponse.newBuilder()
                        .setEphemeris(ephemerides.integrate(
                                request,
                                progress -> send.accept(IntegrateResponse.newBuilder()
                                        .setProgress(progress)
                                        .build())))
                        .build()));
    }

    @Override
    public void importEphemeris(ImportEphemerisRequest request, StreamObserver<ImportEphemerisResponse> observer) {
        Calls.unary(
                observer,
                () -> ImportEphemerisResponse.newBuilder()
                        .setEphemeris(ephemerides.read(request))
                        .build());
    }

    @Override
    public void getEphemeris(GetEphemerisRequest request, StreamObserver<GetEphemerisResponse> observer) {
        Calls.unary(
                observer,
                () -> GetEphemerisResponse.newBuilder()
                        .setEphemeris(ephemerides.stored().describe(request.getEphemerisId()))
                        .build());
    }

    @Override
    public void getStates(GetStatesRequest request, StreamObserver<GetStatesResponse> observer) {
        forInstants(request.getTimesCount(), observer, () -> states.get(request));
    }

    @Override
    public void exportStates(ExportStatesRequest request, StreamObserver<ExportStatesResponse> observer) {
        Calls.stream(observer, send -> new StatesFile(request, tdb.of(request.getSpan())).write(states, send));
    }

    @Override
    public void compareEphemerides(
            CompareEphemeridesRequest request, StreamObserver<CompareEphemeridesResponse> observer) {
        Calls.unary(observer, () -> Comparison.of(request, tdb.of(request.getSpan()), ephemerides.stored()::get));
    }

    @Override
    public void derive(DeriveRequest request, StreamObserver<DeriveResponse> observer) {
        Calls.unary(observer, () -> ephemerides.derive(request));
    }

    @Override
    public void readTable(ReadTableRequest request, StreamObserver<ReadTableResponse> observer) {
        Calls.stream(observer, send -> {
            Ephemeris ephemeris = ephemerides.stored().get(request.getEphemerisId());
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
            boolean part = !request.getFrom().isEmpty() || !request.getTo().isEmpty();
            Ephemeris ephemeris = part
                    ? ephemerides.stored().get(request.getEphemerisId())
                    : ephemerides.integrated(request.getEphemerisId());
            Span span = part ? new Span(tdb.of(request.getFrom()), tdb.of(request.getTo())) : ephemeris.span();
            Stream.of(span.start(), span.end()).forEach(ephemeris::requireInside);
            KernelWriter writer = new KernelWriter(ephemeris, List.of(span), request.getComment());
            ByteString kernel = memory.with(
                    (long) (KERNEL_BYTES_PER_DAY * span.days()), "the kernel", () -> switch (request.getFormat()) {
                        case KERNEL_FORMAT_SPK -> UnsafeByteOperations.unsafeWrap(writer.spk());
                        case KERNEL_FORMAT_PCK -> UnsafeByteOperations.unsafeWrap(writer.pck());
                        case KERNEL_FORMAT_FRAME -> ByteString.copyFromUtf8(FrameKernel.of(ephemeris.family()));
                        case KERNEL_FORMAT_UNSPECIFIED, UNRECOGNIZED ->
                            throw new InvalidInputException("format", "the kind of kernel is missing");
                    });
            Calls.inChunks(
                    kernel,
                    chunk -> send.accept(
                            ExportEphemerisResponse.newBuilder().setChunk(chunk).build()));
        });
    }

    @Override
    public void getElements(GetElementsRequest request, StreamObserver<GetElementsResponse> observer) {
        forInstants(request.getTimesCount(), observer, () -> {
            TabulatedEphemeris ephemeris = ephemerides.integrated(request.getEphemerisId());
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
            ephemerides.stored().delete(request.getEphemerisId());
            return DeleteEphemerisResponse.getDefaultInstance();
        });
    }

    @Override
    public void listEphemerides(ListEphemeridesRequest request, StreamObserver<ListEphemeridesResponse> observer) {
        Calls.unary(observer, () -> {
            var page = ephemerides.stored().list(request.getPageSize(), request.getPageToken());
            return ListEphemeridesResponse.newBuilder()
                    .addAllEphemerides(page.descriptions())
                    .setNextPageToken(page.nextToken())
                    .build();
        });
    }

    /** Answers with something for each of so many instants. */
    private <R> void forInstants(int count, StreamObserver<R> observer, Supplier<R> work) {
        Calls.unary(observer, () -> memory.with((long) BYTES_PER_STATE * count, "the answer", work));
    }
}
