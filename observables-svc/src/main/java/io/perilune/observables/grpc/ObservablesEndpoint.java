package io.perilune.observables.grpc;

import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Messages;
import io.perilune.common.grpc.Resources;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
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
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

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
            Reductions.of(request.getReduction(), request.getSeriesList(), timescale)
                    .parameters()
                    .forEach(parameter -> response.addParameters(Messages.parameter(
                            parameter.name(), parameter.unit(), parameter.description(), parameter.value(), true)));
            return response.build();
        });
    }

    @Override
    public void createObservationSet(
            CreateObservationSetRequest request, StreamObserver<CreateObservationSetResponse> observer) {
        Calls.unary(
                observer,
                () -> CreateObservationSetResponse.newBuilder()
                        .setObservationSet(sets.obtain(request, id -> new SetLoader(request, timescale).load(id))
                                .description())
                        .build());
    }

    @Override
    public void linearize(LinearizeRequest request, StreamObserver<LinearizeResponse> observer) {
        Calls.stream(observer, send -> {
            ObservationSet set = sets.get(request.getObservationSetId()).set();
            List<Entry> shard = shard(set, request.getFirst(), request.getCount());
            Values values = Reductions.values(set.reduction(), request.getValuesMap());
            Set<String> own = Reductions.names(set.reduction());
            List<String> dynamic = dynamic(own, request.getPartialsList());
            Windows windows = ephemeris.read(
                    request.getEphemerisId(),
                    shard.stream().map(Entry::needs).toList(),
                    shard.stream().map(Entry::observation).toList(),
                    dynamic,
                    i -> shard.get(i).observation().tag().place());
            Partials partials = new Partials(request.getPartialsList(), dynamic);
            for (int first = 0; first < shard.size(); first += ROWS_PER_BLOCK) {
                LinearizeResponse.Builder block = LinearizeResponse.newBuilder().setFirst(request.getFirst() + first);
                for (Entry entry : shard.subList(first, Math.min(first + ROWS_PER_BLOCK, shard.size()))) {
                    Observation.Comparison comparison = entry.compare(set.reduction(), windows, values, partials);
                    block.addResiduals(comparison.residual()).addSigmas(entry.sigma());
                    partials.drain(block::addPartials);
                    if (request.getWithLabels()) {
                        block.addLabels(label(entry, comparison));
                    }
                }
                if (request.getWithLabels()) {
                    block.addAllDependsOn(partials.touched().stream()
                            .filter(own::contains)
                            .sorted()
                            .toList());
                }
                send.accept(block.build());
            }
        });
    }

    @Override
    public void simulate(SimulateRequest request, StreamObserver<SimulateResponse> observer) {
        Calls.unary(observer, () -> new Simulator(request, timescale, ephemeris).run());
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
    private static List<String> dynamic(Set<String> own, List<String> columns) {
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidInputException("partials", "a parameter is listed twice");
        }

        return columns.stream().filter(name -> !own.contains(name)).toList();
    }

    private static Label label(Entry entry, Observation.Comparison comparison) {
        Observation.Tag tag = entry.observation().tag();
        Label.Builder label = Label.newBuilder();
        comparison.elevationRad().ifPresent(radians -> label.setElevationDeg(Math.toDegrees(radians)));
        return label.setTime(TimeText.iso(tag.time(), 7))
                .setTimeScale(tag.time().scale().name())
                .setSeries(entry.series())
                .setKind(tag.kind().label())
                .setStation(tag.station())
                .setTarget(tag.target())
                .setUnit(tag.kind().unit())
                .setStatedSigma(tag.sigma())
                .setSource(tag.place())
                .setSimulated(tag.simulated())
                .build();
    }
}
