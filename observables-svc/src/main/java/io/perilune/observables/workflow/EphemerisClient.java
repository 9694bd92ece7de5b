package io.perilune.observables.workflow;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Span;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Windows;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.BodyPair;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.GetEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ReadTableRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fetches windows of a table from the ephemeris service. */
final class EphemerisClient {

    private final EphemerisServiceBlockingStub service;

    EphemerisClient(Channel channel) {
        service = EphemerisServiceGrpc.newBlockingStub(channel);
    }

    /** A span that the ephemeris does not cover is refused with the place that the function gives for its index. */
    Windows read(
            String id,
            List<Span> spans,
            List<Observation> observations,
            List<String> partials,
            IntFunction<String> place) {
        Optional<Span> served = served(id);
        IntStream.range(0, spans.size()).forEach(i -> requireServed(served, spans.get(i), place.apply(i)));
        return read(id, spans, observations, partials);
    }

    Windows read(String id, List<Span> spans, List<Observation> observations, List<String> partials) {
        // Whatever needs another body's partials needs the Sun's too.
        List<Target> varied = observations.stream()
                .map(Observation::body)
                .filter(body -> body != Target.MOON)
                .flatMap(body -> Stream.of(Target.SUN, body))
                .distinct()
                .sorted()
                .toList();
        List<Target> bodies = Stream.concat(Stream.of(Target.MOON, Target.SUN), varied.stream())
                .distinct()
                .toList();
        ReadTableRequest request = ReadTableRequest.newBuilder()
                .setEphemerisId(id)
                .addAllSpans(Span.merged(spans).stream().map(Messages::of).toList())
                .addPairs(BodyPair.newBuilder().setBody(Body.BODY_EARTH).setCenter(Body.BODY_SOLAR_SYSTEM_BARYCENTER))
                .addAllPairs(geocentric(bodies))
                .addAllPartials(partials)
                .addAllPartialPairs(geocentric(varied))
                .build();
        Map<Integer, Windows.Window> windows = new HashMap<>();
        service.readTable(request).forEachRemaining(rows -> {
            int first = rows.getFirstRow();
            windows.put(
                    first,
                    new Windows.Window(
                            new Grid(Messages.epoch(rows.getOrigin()), rows.getStepS()),
                            bodies,
                            varied,
                            new Table(
                                    first,
                                    3 + 3 * bodies.size(),
                                    Messages.doubles(rows.getPositionsKmCount(), rows::getPositionsKm)),
                            new Table(
                                    first, 3, Messages.doubles(rows.getLunarAnglesRadCount(), rows::getLunarAnglesRad)),
                            new Table(
                                    first,
                                    6 * partials.size(),
                                    Messages.doubles(rows.getPartialsCount(), rows::getPartials)),
                            new Table(
                                    first,
                                    3 * partials.size() * varied.size(),
                                    Messages.doubles(rows.getPairPartialsCount(), rows::getPairPartials))));
        });
        return new Windows(windows);
    }

    /** Empty if the files lack a body, which reading then names. */
    Optional<Span> served(String id) {
        Ephemeris ephemeris = service.getEphemeris(
                        GetEphemerisRequest.newBuilder().setEphemerisId(id).build())
                .getEphemeris();
        return Optional.of(ephemeris).filter(Ephemeris::hasTableSpan).map(one -> Messages.span(one.getTableSpan()));
    }

    static void requireServed(Optional<Span> served, Span span, String place) {
        if (served.isPresent() && !served.get().contains(span)) {
            throw new InvalidInputException(place + ": " + span.start().plusDays(span.days() / 2)
                    + " is outside the ephemeris, which serves " + served.get());
        }
    }

    private static List<BodyPair> geocentric(List<Target> bodies) {
        return bodies.stream()
                .map(body -> BodyPair.newBuilder()
                        .setBody(Body.valueOf("BODY_" + body))
                        .setCenter(Body.BODY_EARTH)
                        .build())
                .toList();
    }
}
