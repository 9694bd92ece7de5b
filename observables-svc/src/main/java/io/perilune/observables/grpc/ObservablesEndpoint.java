package io.perilune.observables.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.Campaign;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.observables.set.ObservationSet;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.CreateObservationSetResponse;
import io.perilune.proto.observables.v1.Label;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ListParametersRequest;
import io.perilune.proto.observables.v1.ListParametersResponse;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceImplBase;
import io.perilune.proto.observables.v1.SimulateRequest;
import io.perilune.proto.observables.v1.SimulateResponse;
import io.quarkus.grpc.GrpcService;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hipparchus.random.Well19937c;

/** Answers {@code perilune.observables.v1.ObservablesService}. */
@GrpcService
public final class ObservablesEndpoint extends ObservablesServiceImplBase {

    private static final int ROWS_PER_BLOCK = 256;

    private final Resources<SetLoader.Loaded> sets =
            new Resources<>("observation set", loaded -> loaded.set().bytes());
    private final TimescaleClient timescale;
    private final EphemerisClient ephemeris;

    @Inject
    ObservablesEndpoint(
            @ConfigProperty(name = "perilune.timescale.address") String timescale,
            @ConfigProperty(name = "perilune.ephemeris.address") String ephemeris) {
        this(Channels.to(timescale), Channels.to(ephemeris));
    }

    public ObservablesEndpoint(Channel timescale, Channel ephemeris) {
        this.timescale = new TimescaleClient(timescale);
        this.ephemeris = new EphemerisClient(ephemeris);
    }

    @Override
    public void listParameters(ListParametersRequest request, StreamObserver<ListParametersResponse> observer) {
        Calls.unary(observer, () -> {
            ListParametersResponse.Builder response = ListParametersResponse.newBuilder();
            Reductions.withoutFiles(request.getReduction())
                    .parameters()
                    .forEach(parameter -> response.addParametersBuilder()
                            .setName(parameter.name())
                            .setUnit(parameter.unit())
                            .setDescription(parameter.description())
                            .setValue(parameter.value())
                            .setAdjustable(true));
            return response.build();
        });
    }

    @Override
    public void createObservationSet(
            CreateObservationSetRequest request, StreamObserver<CreateObservationSetResponse> observer) {
        Calls.unary(
                observer,
                () -> CreateObservationSetResponse.newBuilder()
                        .setObservationSet(sets.obtain(request, id -> new SetLoader(request).load(id, timescale))
                                .description())
                        .build());
    }

    @Override
    public void linearize(LinearizeRequest request, StreamObserver<LinearizeResponse> observer) {
        Calls.stream(observer, send -> {
            ObservationSet set = sets.get(request.getObservationSetId()).set();
            List<Entry> shard = shard(set, request.getFirst(), request.getCount());
            Values values = Reductions.values(set.reduction(), request.getValuesMap());
            List<String> dynamic = dynamic(set.reduction(), request.getPartialsList());
            Windows windows = ephemeris.read(
                    request.getEphemerisId(),
                    shard.stream().map(Entry::needs).toList(),
                    dynamic,
                    i -> shard.get(i).observation().tag().place());
            Partials partials = new Partials(request.getPartialsList(), dynamic);
            for (int first = 0; first < shard.size(); first += ROWS_PER_BLOCK) {
                LinearizeResponse.Builder block = LinearizeResponse.newBuilder().setFirst(request.getFirst() + first);
                for (Entry entry : shard.subList(first, Math.min(first + ROWS_PER_BLOCK, shard.size()))) {
                    Observation.Comparison comparison = entry.compare(windows, values, partials);
                    block.addResiduals(comparison.residual()).addSigmas(entry.sigma());
                    partials.drain(block::addPartials);
                    if (request.getWithLabels()) {
                        block.addLabels(label(entry, comparison));
                    }
                }
                send.accept(block.build());
            }
        });
    }

    @Override
    public void simulate(SimulateRequest request, StreamObserver<SimulateResponse> observer) {
        Calls.unary(observer, () -> {
            Reduction reduction =
                    Reductions.of(request.getReduction(), Messages.files(request.getFilesList()), _ -> {});
            Values truth = Reductions.values(reduction, request.getValuesMap());
            Well19937c noise = new Well19937c(request.getSeed());
            SimulateResponse.Builder response = SimulateResponse.newBuilder();
            Set<String> series = new HashSet<>();
            Set<String> warnings = new LinkedHashSet<>();
            Fields.forEach("campaigns", request.getCampaignsList(), message -> {
                Campaign campaign = Reductions.campaign(message, reduction);
                if (!series.add(campaign.series())) {
                    throw new InvalidInputException("two campaigns are named " + campaign.series());
                }
                IntFunction<String> place = i -> "attempt " + (i + 1);
                TimescaleClient.Orientations at = timescale.at(
                        campaign.attempts(), request.getTimeDataId(), request.getWithoutEop(), reduction, place);
                Windows windows = ephemeris.read(
                        request.getEphemerisId(),
                        at.earths().stream().map(LaserRange::flight).toList(),
                        List.of(),
                        place);
                response.addFiles(Messages.of(campaign.simulate(reduction, truth, at.earths(), windows, noise)));
                warnings.addAll(at.warnings());
            });
            return response.addAllWarnings(warnings).build();
        });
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

    /** The columns that are not the reduction's, and so must be the ephemeris's. */
    private static List<String> dynamic(Reduction reduction, List<String> columns) {
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidInputException("partials", "a parameter is listed twice");
        }
        Set<String> own = reduction.parameters().stream().map(Parameter::name).collect(Collectors.toSet());
        return columns.stream().filter(name -> !own.contains(name)).toList();
    }

    private static Label label(Entry entry, Observation.Comparison comparison) {
        Observation.Tag tag = entry.observation().tag();
        return Label.newBuilder()
                .setTime(tag.time())
                .setSeries(entry.series())
                .setKind(tag.kind())
                .setStation(tag.station())
                .setTarget(tag.target())
                .setUnit(tag.unit())
                .setStatedSigma(tag.sigma())
                .setElevationDeg(Math.toDegrees(comparison.elevationRad()))
                .setSource(tag.place())
                .setSimulated(tag.simulated())
                .build();
    }
}
