package io.perilune.ephemeris.workflow;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Axes;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesRequest;
import io.perilune.proto.ephemeris.v1.CompareEphemeridesResponse;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The differences of one ephemeris from another. */
public final class Comparison {

    private static final int MAX_STEPS = 50_000;
    private static final double MAS_PER_RADIAN = 1000 / Iers.RADIANS_PER_ARCSECOND;

    private Comparison() {}

    public static CompareEphemeridesResponse of(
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
            StateVector state = reference.state(body, center, reference.requireInside(time));
            Vector3D metres = own.state(body, center, own.requireInside(time))
                    .position()
                    .subtract(state.position())
                    .scalarMultiply(1000);
            Vector3D outward = state.position().normalize();
            Vector3D pole = outward.crossProduct(state.velocity()).normalize();
            response.addRadialM(metres.dotProduct(outward))
                    .addAlongM(metres.dotProduct(pole.crossProduct(outward)))
                    .addAcrossM(metres.dotProduct(pole));
            if (turns) {
                Rotation turn = Axes.principal(own, time)
                        .fromIcrf()
                        .applyTo(Axes.principal(reference, time).fromIcrf().revert());
                Arrays.stream(turn.getAxis(RotationConvention.FRAME_TRANSFORM).toArray())
                        .forEach(part -> response.addTurnMas(MAS_PER_RADIAN * turn.getAngle() * part));
            }
        }
        return response.build();
    }
}
