package io.perilune.ephemeris.workflow;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Channel;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.grpc.Calls;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.server.Host;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Location;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.files.FrameKernel;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.files.NamesKernel;
import io.perilune.ephemeris.files.SpiceSite;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.LunarTime;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import io.perilune.ephemeris.table.Window;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisResponse;
import io.perilune.proto.ephemeris.v1.DeriveRequest;
import io.perilune.proto.ephemeris.v1.DeriveResponse;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.ExportStatesRequest;
import io.perilune.proto.ephemeris.v1.ExportStatesResponse;
import io.perilune.proto.ephemeris.v1.GetAxesRequest;
import io.perilune.proto.ephemeris.v1.GetAxesResponse;
import io.perilune.proto.ephemeris.v1.GetElementsRequest;
import io.perilune.proto.ephemeris.v1.GetElementsResponse;
import io.perilune.proto.ephemeris.v1.GetEphemerisRequest;
import io.perilune.proto.ephemeris.v1.GetEphemerisResponse;
import io.perilune.proto.ephemeris.v1.GetLunarTimeRequest;
import io.perilune.proto.ephemeris.v1.GetLunarTimeResponse;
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
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Answers the requests that make, read, export and delete ephemerides. */
public final class EphemerisRequests {

    private static final int BYTES_PER_STATE = 600;

    private static final int KERNEL_BYTES_PER_DAY = 1000;

    private final MemoryBudget memory;
    private final States states;
    private final Tdb tdb;
    private final Models models;
    private final Ephemerides ephemerides;

    public EphemerisRequests(Host host, Channel timescale) {
        memory = host.memory();
        tdb = new Tdb(timescale);
        models = new Models(tdb);
        ephemerides = new Ephemerides(host, tdb, models);
        states = new States(ephemerides.stored()::get, tdb, timescale);
    }

    public ListParametersResponse listParameters(ListParametersRequest request) {
        List<InputFile> files = Messages.files(request.getFilesList());
        Model model = request.getValidateOnly()
                ? models.unmoved(request.getModel(), files)
                : models.of(request.getModel(), files, _ -> {});
        ListParametersResponse.Builder response = ListParametersResponse.newBuilder()
                .setEpoch(Messages.of(model.epoch()))
                .setFamily(MeanEarth.family(model.family()))
                .setPreset(Models.preset(request.getModel()).name())
                .setRevision(Models.preset(request.getModel()).revision())
                .addAllTerms(model.dynamics().termNames().stream()
                        .filter(term -> !model.termsOff().contains(term))
                        .toList())
                .addAllOptionalTerms(Models.preset(request.getModel()).optionalTerms());
        model.registry()
                .all()
                .forEach(parameter -> response.addParameters(Messages.parameter(
                        parameter.name(),
                        parameter.unit().symbol(),
                        parameter.description(),
                        model.value(parameter),
                        Models.asUsed(parameter, request.getModel()).adjustable())));
        return response.build();
    }

    public void integrate(IntegrateRequest request, Consumer<IntegrateResponse> send) {
        send.accept(IntegrateResponse.newBuilder()
                .setEphemeris(ephemerides.integrate(
                        request,
                        progress -> send.accept(IntegrateResponse.newBuilder()
                                .setProgress(progress)
                                .build())))
                .build());
    }

    public ImportEphemerisResponse importEphemeris(ImportEphemerisRequest request) {
        return ImportEphemerisResponse.newBuilder()
                .setEphemeris(ephemerides.read(request))
                .build();
    }

    public GetEphemerisResponse getEphemeris(GetEphemerisRequest request) {
        return GetEphemerisResponse.newBuilder()
                .setEphemeris(ephemerides.stored().describe(request.getEphemerisId()))
                .build();
    }

    public GetStatesResponse getStates(GetStatesRequest request) {
        return forInstants(request.getTimesCount(), () -> states.get(request));
    }

    public GetAxesResponse getAxes(GetAxesRequest request) {
        return forInstants(request.getTimesCount(), () -> states.axes(request));
    }

    public GetLunarTimeResponse getLunarTime(GetLunarTimeRequest request) {
        LunarTime time = new LunarTime(
                ephemerides.integrated(request.getEphemerisId()),
                Messages.epoch(request.getTime()).requireScale(TimeScale.TDB));
        GetLunarTimeResponse.Builder response =
                GetLunarTimeResponse.newBuilder().setTclMinusTdbS(time.tclMinusTdbSeconds());
        if (!request.getLunarSite().isEmpty()) {
            Location site = Location.parse(request.getLunarSite(), "the lunar site");
            response.setTclMinusTdbS(response.getTclMinusTdbS() + time.siteMinusCentreSeconds(site));
            response.setClockMinusTdbS(response.getTclMinusTdbS() + time.clockMinusTclSeconds(site));
        }
        return response.build();
    }

    public void exportStates(ExportStatesRequest request, Consumer<ExportStatesResponse> send) {
        new StatesFile(request, tdb.of(request.getSpan())).write(states, send);
    }

    public CompareEphemeridesResponse compareEphemerides(CompareEphemeridesRequest request) {
        return Comparison.of(request, tdb.of(request.getSpan()), ephemerides.stored()::get);
    }

    public DeriveResponse derive(DeriveRequest request) {
        return ephemerides.derive(request);
    }

    public void readTable(ReadTableRequest request, Consumer<ReadTableResponse> send) {
        Ephemeris ephemeris = ephemerides.stored().get(request.getEphemerisId());
        List<Span> spans = request.getSpansList().stream().map(Messages::span).toList();
        Window.Columns columns = new Window.Columns(
                Wire.pairs(request.getPairsList()),
                request.getPartialsList(),
                Wire.pairs(request.getPartialPairsList()));
        Window.sample(ephemeris, spans, columns, window -> send.accept(Wire.window(ephemeris.grid(), window)));
    }

    public void exportEphemeris(ExportEphemerisRequest request, Consumer<ExportEphemerisResponse> send) {
        boolean part = !request.getFrom().isEmpty() || !request.getTo().isEmpty();
        Ephemeris ephemeris = part
                ? ephemerides.stored().get(request.getEphemerisId())
                : ephemerides.integrated(request.getEphemerisId());
        Span span = part ? new Span(tdb.of(request.getFrom()), tdb.of(request.getTo())) : ephemeris.span();
        Stream.of(span.start(), span.end()).forEach(ephemeris::requireInside);
        List<SpiceSite> sites = Fields.each(
                "sites",
                request.getSitesList(),
                site -> new SpiceSite(site.getName(), Location.parse(site.getLunarSite(), "the lunar site")));
        KernelWriter writer = new KernelWriter(ephemeris, List.of(span), request.getComment());
        ByteString kernel = memory.with(
                (long) (KERNEL_BYTES_PER_DAY * span.days()), "the kernel", () -> switch (request.getFormat()) {
                    case KERNEL_FORMAT_SPK -> UnsafeByteOperations.unsafeWrap(writer.spk());
                    case KERNEL_FORMAT_PCK ->
                        UnsafeByteOperations.unsafeWrap(writer.pck(
                                Fields.each("librations", request.getLibrationsList(), Messages::libration)));
                    case KERNEL_FORMAT_FRAME -> ByteString.copyFromUtf8(FrameKernel.of(ephemeris.meanEarth()));
                    case KERNEL_FORMAT_NAMES -> ByteString.copyFromUtf8(NamesKernel.of(ephemeris, sites));
                    case KERNEL_FORMAT_SITES -> UnsafeByteOperations.unsafeWrap(writer.spk(sites));
                    case KERNEL_FORMAT_UNSPECIFIED, UNRECOGNIZED ->
                        throw new InvalidInputException("format", "the kind of kernel is missing");
                });
        Calls.inChunks(
                kernel,
                chunk -> send.accept(
                        ExportEphemerisResponse.newBuilder().setChunk(chunk).build()));
    }

    public GetElementsResponse getElements(GetElementsRequest request) {
        return forInstants(request.getTimesCount(), () -> {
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

    public DeleteEphemerisResponse deleteEphemeris(DeleteEphemerisRequest request) {
        ephemerides.stored().delete(request.getEphemerisId());
        return DeleteEphemerisResponse.getDefaultInstance();
    }

    public ListEphemeridesResponse listEphemerides(ListEphemeridesRequest request) {
        var page = ephemerides.stored().list(request.getPageSize(), request.getPageToken());
        return ListEphemeridesResponse.newBuilder()
                .addAllEphemerides(page.descriptions())
                .setNextPageToken(page.nextToken())
                .build();
    }

    /** Answers with something for each of so many instants. */
    private <R> R forInstants(int count, Supplier<R> work) {
        return memory.with((long) BYTES_PER_STATE * count, "the answer", work);
    }
}
