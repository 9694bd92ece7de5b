package io.perilune.observables.workflow;

import com.google.common.base.Suppliers;
import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.proto.observables.v1.Label;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.type.v1.LeftOut;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Answers one request for the residuals and partial derivatives of a shard. */
final class Linearization {
    static final int ROWS_PER_BLOCK = 256;

    private final LinearizeRequest request;
    private final Reduction reduction;
    private final List<Entry> shard;
    private final Set<Integer> skipped;
    private final Set<String> own;
    private final Values values;
    private final Partials partials;
    private final Optional<Span> served;
    private final Supplier<Windows> windows;

    Linearization(LinearizeRequest request, Reduction reduction, List<Entry> shard, EphemerisClient ephemeris) {
        this.request = request;
        this.reduction = reduction;
        this.shard = shard;
        skipped = Set.copyOf(request.getSkipList());
        values = Reductions.values(reduction, request.getValuesMap());
        own = Reductions.names(reduction);
        List<String> dynamic = Reductions.dynamic(own, request.getPartialsList());
        partials = request.getPartialsCount() > 0 || request.getWithLabels()
                ? new Partials(request.getPartialsList(), dynamic)
                : Partials.none();
        served = ephemeris.served(request.getEphemerisId());
        List<Entry> wanted = IntStream.range(0, shard.size())
                .filter(i -> !skipped.contains(request.getFirst() + i))
                .mapToObj(shard::get)
                .filter(entry -> served.stream().allMatch(span -> span.contains(entry.needs())))
                .toList();
        windows = Suppliers.memoize(() -> ephemeris.read(
                request.getEphemerisId(),
                wanted.stream().map(Entry::needs).toList(),
                wanted.stream().map(Entry::observation).toList(),
                dynamic));
    }

    void send(Consumer<LinearizeResponse> send) {
        for (int first = 0; first < shard.size(); first += ROWS_PER_BLOCK) {
            LinearizeResponse.Builder block = LinearizeResponse.newBuilder().setFirst(request.getFirst() + first);
            for (int i = first; i < Math.min(first + ROWS_PER_BLOCK, shard.size()); i++) {
                if (!skipped.contains(request.getFirst() + i)) {
                    add(request.getFirst() + i, shard.get(i), block);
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
    }

    private void add(int number, Entry entry, LinearizeResponse.Builder block) {
        String place = entry.observation().tag().place();
        try {
            EphemerisClient.requireServed(served, entry.needs(), place);
            Observation.Comparison comparison = entry.compare(reduction, windows.get(), values, partials);
            block.addResiduals(comparison.residual()).addSigmas(entry.sigma());
            partials.drain(block::addPartials);
            if (request.getWithLabels()) {
                block.addLabels(label(entry, comparison));
            }
        } catch (InvalidInputException e) {
            if (!request.getLeaveOutUnusable() || e.isAmbiguous()) {
                throw e;
            }
            partials.drain(_ -> {});
            block.putUnusable(
                    number,
                    LeftOut.newBuilder()
                            .setSource(place)
                            .setReason(e.at(place).reason().substring(place.length() + 2))
                            .build());
        }
    }

    private static Label label(Entry entry, Observation.Comparison comparison) {
        Observation.Tag tag = entry.observation().tag();
        Label.Builder label = Label.newBuilder();
        comparison.elevationRad().stream().map(Math::toDegrees).forEach(label::setElevationDeg);
        return label.setTime(TimeText.iso(tag.time(), 7))
                .setTimeScale(tag.time().scale().name())
                .setSeries(entry.series())
                .setKind(tag.kind().label())
                .setStation(tag.station())
                .setTarget(tag.target())
                .setUnit(tag.kind().unit())
                .setStatedSigma(tag.sigma())
                .setSource(tag.place())
                .setChannel(entry.observation().channel())
                .setReplacedBy(entry.replacedBy())
                .setLeftOut(entry.observation().doubt())
                .setSimulated(tag.simulated())
                .build();
    }
}
