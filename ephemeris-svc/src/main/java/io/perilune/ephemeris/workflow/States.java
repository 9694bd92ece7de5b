package io.perilune.ephemeris.workflow;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.table.Axes;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.proto.ephemeris.v1.GetAxesRequest;
import io.perilune.proto.ephemeris.v1.GetAxesResponse;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Answers requests for states, in any frame. */
final class States {

    private final Function<String, Ephemeris> ephemerides;
    private final Tdb tdb;
    private final TimescaleServiceBlockingStub timescale;

    States(Function<String, Ephemeris> ephemerides, Tdb tdb, Channel timescale) {
        this.ephemerides = ephemerides;
        this.tdb = tdb;
        this.timescale = TimescaleServiceGrpc.newBlockingStub(timescale);
    }

    GetStatesResponse get(GetStatesRequest request) {
        Ephemeris ephemeris = ephemerides.apply(request.getEphemerisId());
        Pair pair = new Pair(Wire.body(request.getBody(), "body"), Wire.body(request.getCenter(), "center"));
        Tdb.Converted converted = tdb.of(request.getTimesList(), request.getTimeDataId());
        List<Epoch> times =
                converted.times().stream().map(ephemeris::requireInside).toList();
        Set<String> warnings = new LinkedHashSet<>(converted.warnings());
        List<Axes> axes = axes(request, ephemeris, times, warnings);
        if (request.getWithPartials() && axes.stream().anyMatch(Axes::turn)) {
            throw new InvalidInputException("frame", "partial derivatives need axes that do not turn");
        }
        GetStatesResponse.Builder response = GetStatesResponse.newBuilder().addAllWarnings(warnings);
        for (int k = 0; k < times.size(); k++) {
            StateVector state = axes.get(k).of(ephemeris.state(pair.body(), pair.center(), times.get(k)));
            var one = response.addStatesBuilder()
                    .setTime(Messages.of(times.get(k)))
                    .setPositionKm(Messages.of(state.position()))
                    .setVelocityKmS(Messages.of(state.velocity()));
            double[] partials = request.getWithPartials()
                    ? ephemeris.partials(List.of(pair), times.get(k)).getFirst()
                    : new double[0];
            axes.get(k).of(partials).forEach(partial -> one.addPartialsKm(Messages.of(partial)));
        }
        return response.build();
    }

    GetAxesResponse axes(GetAxesRequest asked) {
        GetStatesRequest request = GetStatesRequest.newBuilder()
                .addAllTimes(asked.getTimesList())
                .setFrame(asked.getFrame())
                .setTimeDataId(asked.getTimeDataId())
                .build();
        Ephemeris ephemeris = ephemerides.apply(asked.getEphemerisId());
        Tdb.Converted converted = tdb.of(asked.getTimesList(), asked.getTimeDataId());
        Set<String> warnings = new LinkedHashSet<>(converted.warnings());
        GetAxesResponse.Builder response = GetAxesResponse.newBuilder();
        for (Axes axes : axes(
                request,
                ephemeris,
                converted.times().stream().map(ephemeris::requireInside).toList(),
                warnings)) {
            Epoch time = converted.times().get(response.getAxesCount());
            response.addAxesBuilder()
                    .setTime(Messages.of(time))
                    .addAllMatrix(axes.matrix())
                    .addAllQuaternion(axes.quaternion())
                    .addAllAngularVelocityRadS(
                            Arrays.stream(axes.spin().toArray()).boxed().toList());
        }
        return response.addAllWarnings(warnings).build();
    }

    private List<Axes> axes(GetStatesRequest request, Ephemeris ephemeris, List<Epoch> times, Set<String> warnings) {
        return switch (request.getFrame()) {
            case FRAME_OF_DATE, FRAME_EARTH_FIXED -> ofEarth(request, warnings);
            case FRAME_MOON_PA ->
                times.stream().map(time -> Axes.principal(ephemeris, time)).toList();
            case FRAME_MOON_ME ->
                times.stream().map(time -> Axes.meanEarth(ephemeris, time)).toList();
            default ->
                Collections.nCopies(
                        times.size(), new Axes(Wire.frame(request.getFrame()).fromIcrf(), Vector3D.ZERO));
        };
    }

    private List<Axes> ofEarth(GetStatesRequest request, Set<String> warnings) {
        GetEarthOrientationsResponse response = Errors.restating(
                () -> timescale.getEarthOrientations(GetEarthOrientationsRequest.newBuilder()
                        .setTimeDataId(request.getTimeDataId())
                        .addAllTimes(request.getTimesList())
                        .setAllowDeltaT(true)
                        .build()),
                e -> new InvalidInputException(e.reason()));
        boolean fixed = request.getFrame() == io.perilune.proto.ephemeris.v1.Frame.FRAME_EARTH_FIXED;
        // The equator of date does not depend on UT1 or polar motion.
        warnings.addAll(fixed ? response.getWarningsList() : List.of());
        return response.getOrientationsList().stream()
                .map(one -> fixed
                        ? new Axes(Messages.rotation(one::getGcrsToItrs), Messages.vector(one.getSpinRadS()))
                        : new Axes(Messages.rotation(one::getGcrsToDate), Messages.vector(one.getDateRateRadS())))
                .toList();
    }
}
