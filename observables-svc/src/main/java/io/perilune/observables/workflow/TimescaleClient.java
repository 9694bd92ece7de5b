package io.perilune.observables.workflow;

import io.grpc.Channel;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.Parameter;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.Spill;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.TimePartials;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Reduction;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.proto.timescale.v1.GetEarthOrientationsResponse;
import io.perilune.proto.timescale.v1.ListTimeParametersRequest;
import io.perilune.proto.timescale.v1.TimeModel;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks the timescale service for the Earth's orientation, in batches on all cores. */
final class TimescaleClient {

    private static final int BATCH = 1000;
    private static final int BYTES_PER_EARTH = 600;
    private static final Pattern TIME_FIELD = Pattern.compile("times\\[(\\d+)]");

    /** What the orientations depend on besides the times. */
    record Setting(String timeDataId, boolean withoutEop, TimeModel model, Reduction reduction, boolean subdailyTerms) {
        Setting(String timeDataId, boolean withoutEop, TimeModel model, Reduction reduction) {
            this(timeDataId, withoutEop, model, reduction, reduction.has(Effect.SUBDAILY_EOP));
        }
    }

    /**
     * One for each time that is served, and what the user should know about them.
     *
     * @param refused why a time has none, by its index
     */
    record Orientations(List<EarthOrientation> earths, List<String> warnings, Map<Integer, String> refused) {}

    private final TimescaleServiceBlockingStub service;

    TimescaleClient(Channel channel) {
        service = TimescaleServiceGrpc.newBlockingStub(channel);
    }

    List<Parameter> parameters(TimeModel model) {
        return Errors.restating(
                        () -> service.listTimeParameters(ListTimeParametersRequest.newBuilder()
                                .setModel(model)
                                .build()),
                        e -> new InvalidInputException(e.field().replaceFirst("^model", "reduction.time"), e.reason()))
                .getParametersList()
                .stream()
                .map(one -> new Parameter(one.getName(), one.getUnit(), one.getDescription(), one.getValue()))
                .toList();
    }

    /**
     * Where EOP are optional and missing, it goes on with ΔT and a warning. A time that is refused is reported
     * with the place that the function gives for its index.
     */
    Orientations at(List<Epoch> times, Setting setting, Observation.Eop eop, IntFunction<String> place) {
        return at(times, setting, eop, place, false);
    }

    /** The same, but with {@code lenient} a time that is refused is left out. */
    Orientations at(
            List<Epoch> times, Setting setting, Observation.Eop eop, IntFunction<String> place, boolean lenient) {
        Spill spill = new Spill((long) BYTES_PER_EARTH * times.size());
        List<Orientations> batches = Parallel.map(Math.ceilDiv(times.size(), BATCH), batch -> {
            int first = batch * BATCH;
            GetEarthOrientationsRequest request = GetEarthOrientationsRequest.newBuilder()
                    .setTimeDataId(setting.timeDataId)
                    .addAllTimes(times.subList(first, Math.min(first + BATCH, times.size())).stream()
                            .map(Messages::of)
                            .toList())
                    .setWithoutEop(setting.withoutEop)
                    .setWithoutSubdailyTerms(!setting.subdailyTerms)
                    .setModel(setting.model)
                    .setLeaveOutRefused(lenient)
                    .setAllowDeltaT(eop == Observation.Eop.OPTIONAL)
                    .build();
            GetEarthOrientationsResponse response = Errors.restating(() -> service.getEarthOrientations(request), e -> {
                Matcher index = TIME_FIELD.matcher(e.field());
                return index.matches()
                        ? new InvalidInputException(
                                place.apply(first + Integer.parseInt(index.group(1))) + ": " + e.reason())
                        : e;
            });
            List<Parameter> parameters = setting.reduction.timeParameters();
            return new Orientations(
                    spill.of(
                            response.getOrientationsList(),
                            one -> earth(one, parameters),
                            io.perilune.proto.timescale.v1.EarthOrientation::toByteArray,
                            bytes -> Messages.parsed(io.perilune.proto.timescale.v1.EarthOrientation.parser(), bytes)),
                    response.getWarningsList(),
                    response.getRefusedMap().entrySet().stream()
                            .collect(Collectors.toMap(one -> first + one.getKey(), Map.Entry::getValue)));
        });
        return new Orientations(
                Spill.joined(batches.stream().map(Orientations::earths).toList()),
                batches.stream()
                        .flatMap(batch -> batch.warnings.stream())
                        .distinct()
                        .toList(),
                batches.stream()
                        .flatMap(batch -> batch.refused.entrySet().stream())
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private static EarthOrientation earth(
            io.perilune.proto.timescale.v1.EarthOrientation message, List<Parameter> parameters) {
        Epoch tt = Messages.epoch(message.getTt());
        BitSet turnsDateFrame = new BitSet();
        IntStream.range(0, message.getTurnsDateFrameCount())
                .filter(message::getTurnsDateFrame)
                .forEach(turnsDateFrame::set);
        return new EarthOrientation(
                tt,
                message.getTdbMinusTtS(),
                message.getTdbMinusTtRate(),
                tt.relabelled(TimeScale.UT1).plusSeconds(message.getUt1MinusTtS()),
                message.getPoleXRad(),
                message.getPoleYRad(),
                new EarthOrientation.Axes(
                        Messages.rotation(message::getGcrsToItrs), Messages.vector(message.getSpinRadS())),
                new EarthOrientation.Axes(
                        Messages.rotation(message::getGcrsToDate), Messages.vector(message.getDateRateRadS())),
                new TimePartials(
                        message.getParametersList().stream()
                                .map(parameters::get)
                                .toList(),
                        Messages.doubles(message.getPartialsCount(), message::getPartials),
                        turnsDateFrame));
    }
}
