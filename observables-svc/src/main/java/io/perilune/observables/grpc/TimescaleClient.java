package io.perilune.observables.grpc;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.Earth;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Reduction;
import io.perilune.proto.timescale.v1.EarthOrientation;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Rotation;

/** Asks the timescale service for the Earth's orientation, in batches on all cores. */
final class TimescaleClient {

    private static final int BATCH = 1000;
    private static final Pattern TIME_FIELD = Pattern.compile("times\\[(\\d+)]");

    /** One for each time, and what the user should know about them. */
    record Orientations(List<Earth> earths, List<String> warnings) {}

    private final TimescaleServiceBlockingStub service;

    TimescaleClient(Channel channel) {
        service = TimescaleServiceGrpc.newBlockingStub(channel);
    }

    /** A time that is refused is reported with the place that the function gives for its index. */
    Orientations at(
            List<Epoch> times, String timeDataId, boolean withoutEop, Reduction reduction, IntFunction<String> place) {
        List<GetEarthOrientationsResponse> batches = Parallel.map(Math.ceilDiv(times.size(), BATCH), batch -> {
            int first = batch * BATCH;
            GetEarthOrientationsRequest request = GetEarthOrientationsRequest.newBuilder()
                    .setTimeDataId(timeDataId)
                    .addAllTimes(times.subList(first, Math.min(first + BATCH, times.size())).stream()
                            .map(Messages::of)
                            .toList())
                    .setWithoutEop(withoutEop)
                    .setWithoutSubdailyTerms(!reduction.has(Effect.SUBDAILY_EOP))
                    .build();
            return Errors.restating(() -> service.getEarthOrientations(request), e -> {
                Matcher index = TIME_FIELD.matcher(e.field());
                return index.matches()
                        ? new InvalidInputException(
                                place.apply(first + Integer.parseInt(index.group(1))) + ": " + e.reason())
                        : e;
            });
        });
        return new Orientations(
                batches.stream()
                        .flatMap(batch -> batch.getOrientationsList().stream())
                        .map(TimescaleClient::earth)
                        .toList(),
                batches.stream()
                        .flatMap(batch -> batch.getWarningsList().stream())
                        .distinct()
                        .toList());
    }

    private static Earth earth(EarthOrientation message) {
        Epoch tt = Messages.epoch(message.getTt());
        double[][] matrix = new double[3][];
        Arrays.setAll(matrix, row -> Messages.doubles(3, column -> message.getGcrsToItrs(3 * row + column)));
        return new Earth(
                tt,
                message.getTdbMinusTtS(),
                message.getTdbMinusTtRate(),
                tt.relabelled(TimeScale.UT1).plusSeconds(message.getUt1MinusTtS()),
                message.getPoleXRad(),
                message.getPoleYRad(),
                new Rotation(matrix, 1e-12),
                Messages.vector(message.getSpinRadS()));
    }
}
