package io.perilune.ephemeris.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.table.Grid;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.table.Pair;
import io.perilune.ephemeris.table.Window;
import io.perilune.proto.ephemeris.v1.BodyPair;
import io.perilune.proto.ephemeris.v1.ReadTableResponse;
import java.util.Arrays;
import java.util.List;

/** Maps the smaller messages of the contract. */
final class Wire {

    private Wire() {}

    static ReadTableResponse window(Grid grid, Window window) {
        ReadTableResponse.Builder message = ReadTableResponse.newBuilder()
                .setOrigin(Messages.of(grid.origin()))
                .setStepS(grid.stepSeconds())
                .setFirstRow(window.firstRow());
        Arrays.stream(window.positions().array()).forEach(message::addPositionsKm);
        Arrays.stream(window.angles().array()).forEach(message::addLunarAnglesRad);
        Arrays.stream(window.partials().array()).forEach(message::addPartials);
        Arrays.stream(window.pairPartials().array()).forEach(message::addPairPartials);
        return message.build();
    }

    static Body body(io.perilune.proto.ephemeris.v1.Body message, String field) {
        return switch (message) {
            case BODY_UNSPECIFIED, UNRECOGNIZED -> throw new InvalidInputException(field, "a body is missing");
            default -> Body.valueOf(message.name().substring("BODY_".length()));
        };
    }

    static List<Pair> pairs(List<BodyPair> messages) {
        return messages.stream()
                .map(pair -> new Pair(body(pair.getBody(), "pairs"), body(pair.getCenter(), "pairs")))
                .toList();
    }

    static Frame frame(io.perilune.proto.ephemeris.v1.Frame message) {
        return switch (message) {
            case FRAME_UNSPECIFIED, FRAME_ICRF -> Frame.ICRF;
            case FRAME_B1950 -> Frame.B1950;
            case FRAME_ECLIPTIC -> Frame.ECLIPTIC;
            case FRAME_EME2000 -> Frame.EME2000;
            case FRAME_OF_DATE, FRAME_EARTH_FIXED, FRAME_MOON_PA, FRAME_MOON_ME ->
                throw new InvalidInputException("frame", "elements need axes that do not turn");
            case UNRECOGNIZED -> throw new InvalidInputException("frame", "the frame is unknown");
        };
    }
}
