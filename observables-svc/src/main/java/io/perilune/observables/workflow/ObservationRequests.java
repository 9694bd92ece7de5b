package io.perilune.observables.workflow;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.memory.Spill;
import io.perilune.common.message.Messages;
import io.perilune.common.resource.Resources;
import io.perilune.common.resource.Stored;
import io.perilune.common.server.Host;
import io.perilune.common.table.Everett;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Span;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.observables.set.ObservationSet;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.CreateObservationSetResponse;
import io.perilune.proto.observables.v1.DeleteObservationSetRequest;
import io.perilune.proto.observables.v1.DeleteObservationSetResponse;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.DescribeObservationsResponse;
import io.perilune.proto.observables.v1.GetRangeErrorsRequest;
import io.perilune.proto.observables.v1.GetRangeErrorsResponse;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ListObservationSetsRequest;
import io.perilune.proto.observables.v1.ListObservationSetsResponse;
import io.perilune.proto.observables.v1.ListParametersRequest;
import io.perilune.proto.observables.v1.ListParametersResponse;
import io.perilune.proto.observables.v1.PredictRequest;
import io.perilune.proto.observables.v1.PredictResponse;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import io.perilune.proto.type.v1.File;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Answers the requests about observations, and keeps the sets that they name. */
public final class ObservationRequests {

    private static final int BYTES_PER_LINE_READ = 2000;
    private static final int BYTES_PER_LINE_KEPT = 450;

    /** For each partial, the rows of the table around one time. */
    private static final int BYTES_PER_LAUNCH = 500;

    private static final Stored<io.perilune.proto.observables.v1.ObservationSet> KIND =
            new Stored<>("observation set", io.perilune.proto.observables.v1.ObservationSet.getDefaultInstance(), 1);

    /** What is stored is the request, with its files. */
    private final Resources<io.perilune.proto.observables.v1.ObservationSet, ObservationSet> sets;

    private final MemoryBudget memory;
    private final TimescaleClient timescale;
    private final EphemerisClient ephemeris;

    public ObservationRequests(Host host, Channel timescale, Channel ephemeris) {
        sets = new Resources<>(
                KIND,
                host.store("observables"),
                (set, stored) -> load(set.getId(), inRevision(CreateObservationSetRequest.parseFrom(stored), 1)));
        memory = host.memory();
        this.timescale = new TimescaleClient(timescale);
        this.ephemeris = new EphemerisClient(ephemeris);
    }

    public ListParametersResponse listParameters(ListParametersRequest request) {
        ListParametersResponse.Builder response =
                ListParametersResponse.newBuilder().setRevision(Reductions.revision(request.getReduction()));
        Reduction reduction = Reductions.bare(
                request.getReduction(),
                request.getSeriesList(),
                timescale,
                Reductions.opener(Messages.files(request.getFilesList()), _ -> {}));
        response.addAllSites(NamedSites.of(reduction)).putAllAddedInRevision(reduction.addedParameters());
        reduction
                .parameters()
                .forEach(parameter -> response.addParameters(Messages.parameter(
                        parameter.name(), parameter.unit(), parameter.description(), parameter.value(), true)));
        return response.build();
    }

    public CreateObservationSetResponse createObservationSet(CreateObservationSetRequest request) {
        return CreateObservationSetResponse.newBuilder()
                .setObservationSet(sets.obtain(
                        request,
                        request.getTemporary(),
                        id -> new Resources.Made<>(
                                load(id, request), inRevision(request, Reduction.LATEST_REVISION)::writeTo)))
                .build();
    }

    public void linearize(LinearizeRequest request, Consumer<LinearizeResponse> send) {
        Limits.requireParameters(request.getPartialsCount(), "partials");
        ObservationSet set = sets.get(request.getObservationSetId());
        List<Entry> shard = shard(set, request.getFirst(), request.getCount());
        try (MemoryBudget.Claim _ = memory.claim(bytes(shard, set, request.getPartialsList()), "the shard")) {
            new Linearization(request, set.reduction(), shard, ephemeris).send(send);
        }
    }

    public SimulateResponse simulate(SimulateRequest request) {
        return new Simulator(request, timescale, ephemeris, memory).run();
    }

    public DescribeObservationsResponse describeObservations(DescribeObservationsRequest request) {
        return reading(request.getFilesList(), () -> Descriptions.of(request, timescale));
    }

    public void predict(PredictRequest request, Consumer<PredictResponse> send) {
        new Predictor(request, timescale).run(ephemeris, send);
    }

    public GetRangeErrorsResponse getRangeErrors(GetRangeErrorsRequest request) {
        return memory.with(
                (long) BYTES_PER_LAUNCH * request.getLaunchesCount() * (1 + request.getPartialsCount()),
                "the ranges",
                () -> RangeErrors.of(request, timescale, ephemeris));
    }

    public ListObservationSetsResponse listObservationSets(ListObservationSetsRequest request) {
        var page = sets.list(request.getPageSize(), request.getPageToken());
        return ListObservationSetsResponse.newBuilder()
                .addAllObservationSets(page.descriptions())
                .setNextPageToken(page.nextToken())
                .build();
    }

    public DeleteObservationSetResponse deleteObservationSet(DeleteObservationSetRequest request) {
        sets.delete(request.getObservationSetId());
        return DeleteObservationSetResponse.getDefaultInstance();
    }

    private Resources.Result<io.perilune.proto.observables.v1.ObservationSet, ObservationSet> load(
            String id, CreateObservationSetRequest request) {
        return reading(request.getFilesList(), () -> new SetLoader(request, timescale).load(id));
    }

    /** A set is stored with its revision, so that a later build reads it as this one does. One that has none is of revision 1. */
    private static CreateObservationSetRequest inRevision(CreateObservationSetRequest request, int unlessNamed) {
        return request.getReduction().getRevision() > 0
                ? request
                : request.toBuilder()
                        .setReduction(request.getReduction().toBuilder().setRevision(unlessNamed))
                        .build();
    }

    private <T> T reading(List<File> files, Supplier<T> work) {
        long lines = TextFile.lineCount(Messages.files(files));
        return memory.with(
                Spill.resident(lines, BYTES_PER_LINE_KEPT, BYTES_PER_LINE_READ - BYTES_PER_LINE_KEPT),
                "reading " + lines + " lines of observations",
                work);
    }

    /** About what its windows of the table take, at four rows a day, and a block of its answer. */
    private static long bytes(List<Entry> shard, ObservationSet set, List<String> columns) {
        double rows = Span.merged(shard.stream().map(Entry::needs).toList()).stream()
                .mapToDouble(span -> 4 * span.days() + Everett.ROWS)
                .sum();
        int dynamic =
                Reductions.dynamic(Reductions.names(set.reduction()), columns).size();
        return (long) (Double.BYTES * (rows * (15 + 9 * dynamic) + 3 * Linearization.ROWS_PER_BLOCK * columns.size()));
    }

    private static List<Entry> shard(ObservationSet set, int first, int count) {
        if (first < 0 || count < 1 || count > set.entries().size() - first) {
            throw new InvalidInputException(
                    "count",
                    "the set has " + set.entries().size() + " observations, so it has no " + count + " from number "
                            + first);
        }
        return set.entries().subList(first, first + count);
    }
}
