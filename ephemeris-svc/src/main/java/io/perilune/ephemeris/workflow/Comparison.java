package io.perilune.ephemeris.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Difference;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import java.util.Arrays;
import java.util.function.Function;

/** The differences of one ephemeris from another. */
final class Comparison {

    private static final int MAX_STEPS = 50_000;

    private Comparison() {}

    static CompareEphemeridesResponse of(
            CompareEphemeridesRequest request, Span span, Function<String, Ephemeris> ephemerides) {
        Ephemeris own = ephemerides.apply(request.getEphemerisId());
        Ephemeris reference = ephemerides.apply(request.getReferenceId());
        Body body = Wire.body(request.getBody(), "body");
        Body center = Wire.body(request.getCenter(), "center");
        if (body == center) {
            throw new InvalidInputException("center", "the body and its centre are the same");
        }
        boolean turns = body == Body.MOON && own.hasOrientation() && reference.hasOrientation();
        CompareEphemeridesResponse.Builder response =
                CompareEphemeridesResponse.newBuilder().setStart(Messages.of(span.start()));
        if (body == Body.MOON && !turns) {
            response.addWarnings("the Moon's orientation is not compared, since one of the two lacks it");
        } else if (turns && !own.family().equals(reference.family())) {
            response.addWarnings("the two have different lunar axes, which shows as a steady turn");
        }
        for (Epoch time : span.every(request.getStepS(), MAX_STEPS)) {
            Difference difference = Difference.of(own, reference, new Pair(body, center), time);
            response.addRadialM(difference.radialM())
                    .addAlongM(difference.alongM())
                    .addAcrossM(difference.acrossM());
            if (turns) {
                Arrays.stream(Difference.turnMas(own, reference, time)).forEach(response::addTurnMas);
            }
        }
        return response.build();
    }
}
