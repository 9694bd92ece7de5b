package io.perilune.observables.grpc;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Messages;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Span;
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
import java.util.function.IntFunction;

/** Fetches windows of a table from the ephemeris service. */
final class EphemerisClient {

    /** In the order that {@link Sky} reads them. */
    private static final List<BodyPair> PAIRS = List.of(
            pair(Body.BODY_MOON, Body.BODY_EARTH),
            pair(Body.BODY_EARTH, Body.BODY_SOLAR_SYSTEM_BARYCENTER),
            pair(Body.BODY_SUN, Body.BODY_EARTH));

    private final EphemerisServiceBlockingStub service;

    EphemerisClient(Channel channel) {
        service = EphemerisServiceGrpc.newBlockingStub(channel);
    }

    /** A span that the ephemeris does not cover is refused with the place that the function gives for its index. */
    Windows read(String id, List<Span> spans, List<String> partials, IntFunction<String> place) {
        Ephemeris ephemeris = service.getEphemeris(
                        GetEphemerisRequest.newBuilder().setEphemerisId(id).build())
                .getEphemeris();
        if (ephemeris.hasTableSpan()) {
            Span covered = Messages.span(ephemeris.getTableSpan());
            for (int i = 0; i < spans.size(); i++) {
                if (!covered.contains(spans.get(i))) {
                    throw new InvalidInputException(
                            place.apply(i) + ": " + spans.get(i).start().plusSeconds(1)
                                    + " is outside the ephemeris, which serves " + covered);
                }
            }
        }
        ReadTableRequest request = ReadTableRequest.newBuilder()
                .setEphemerisId(id)
                .addAllSpans(Span.merged(spans).stream().map(Messages::of).toList())
                .addAllPairs(PAIRS)
                .addAllPartials(partials)
                .build();
        Map<Integer, Windows.Window> windows = new HashMap<>();
        service.readTable(request).forEachRemaining(rows -> {
            int first = rows.getFirstRow();
            windows.put(
                    first,
                    new Windows.Window(
                            new Grid(Messages.epoch(rows.getOrigin()), rows.getStepS()),
                            new Table(
                                    first,
                                    3 * PAIRS.size(),
                                    Messages.doubles(rows.getPositionsKmCount(), rows::getPositionsKm)),
                            new Table(
                                    first, 3, Messages.doubles(rows.getLunarAnglesRadCount(), rows::getLunarAnglesRad)),
                            new Table(
                                    first,
                                    6 * partials.size(),
                                    Messages.doubles(rows.getPartialsCount(), rows::getPartials))));
        });
        return new Windows(windows);
    }

    private static BodyPair pair(Body body, Body center) {
        return BodyPair.newBuilder().setBody(body).setCenter(center).build();
    }
}
