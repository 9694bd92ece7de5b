package io.perilune.timescale.workflow;

import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.EarthOrientation;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.timescale.orientation.Conventions;
import io.perilune.timescale.orientation.EarthAttitude;
import io.perilune.timescale.rotation.FrameRotation;
import io.perilune.timescale.rotation.Seasonal;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import io.perilune.timescale.scales.TdbSeries;
import io.perilune.timescale.scales.TimeData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Answers one request for the Earth's orientation. Not thread-safe. */
public final class Orientations {

    private final Clocks clocks;
    private final Conventions conventions;
    private final boolean subdailyTerms;
    private final Map<Parameter, Integer> places = new HashMap<>();

    public Orientations(GetEarthOrientationsRequest request, TimeData data) {
        Clocks.Source withEop = request.getAllowDeltaT() ? Clocks.Source.EOP_OR_MODEL : Clocks.Source.EOP_ONLY;
        clocks = new Clocks(
                data,
                TimeModels.rotation(request.getModel(), request.getValuesMap()),
                request.getWithoutEop() ? Clocks.Source.MODEL_ONLY : withEop);
        conventions = TimeModels.conventions(request.getModel());
        subdailyTerms = !request.getWithoutSubdailyTerms();
        clocks.model().parameters().forEach(parameter -> places.put(parameter, places.size()));
    }

    public List<String> warnings() {
        return clocks.warnings();
    }

    public EarthOrientation at(Epoch time) {
        Epoch tt = clocks.convert(time, TimeScale.TT);
        Eop eop = clocks.eop(time.scale() == TimeScale.UTC ? time : tt);
        EarthAttitude attitude = EarthAttitude.at(clocks, conventions, tt, eop, subdailyTerms);
        EarthOrientation.Builder message = EarthOrientation.newBuilder()
                .setTt(Messages.of(tt))
                .setTdbMinusTtS(TdbSeries.tdbMinusTtSeconds(tt))
                .setTdbMinusTtRate(TdbSeries.tdbMinusTtRate(tt))
                .setUt1MinusTtS(attitude.ut1MinusTtSeconds())
                .setPoleXRad(attitude.poleXRad())
                .setPoleYRad(attitude.poleYRad())
                .setSpinRadS(Messages.of(attitude.spin()))
                .setDateRateRadS(Messages.of(attitude.dateRate()));
        elements(attitude.gcrsToItrs()).forEach(message::addGcrsToItrs);
        elements(attitude.gcrsToDate()).forEach(message::addGcrsToDate);

        // Where ΔT' grows, a given universal time is later in TT, and at a given atomic time the Earth has turned less.
        Map<Parameter, Double> ttPartials = new LinkedHashMap<>();
        Map<Parameter, Double> ut1Partials = new LinkedHashMap<>();
        boolean universal = time.scale() == TimeScale.UT1 || time.scale() == TimeScale.UT2;
        eop.ut1MinusTaiPartials()
                .forEach((parameter, slope) ->
                        (universal ? ttPartials : ut1Partials).put(parameter, universal ? -slope : slope));
        if (time.scale() == TimeScale.UT2) {
            Seasonal.ut2MinusUt1(time.modifiedJulianDate()).weights().forEach((parameter, weight) -> {
                ttPartials.merge(parameter, -weight, Double::sum);
                ut1Partials.put(parameter, -weight);
            });
        }
        Stream.concat(ttPartials.keySet().stream(), ut1Partials.keySet().stream())
                .distinct()
                .forEach(parameter -> add(
                        message,
                        parameter,
                        ttPartials.getOrDefault(parameter, 0.0),
                        attitude.spin().scalarMultiply(ut1Partials.getOrDefault(parameter, 0.0)),
                        false));
        for (int axis = 0; axis < FrameRotation.PARAMETERS.size(); axis++) {
            add(message, FrameRotation.PARAMETERS.get(axis), 0, FrameRotation.perUnit(axis, tt), true);
        }
        return message.build();
    }

    private void add(
            EarthOrientation.Builder message,
            Parameter parameter,
            double seconds,
            Vector3D turn,
            boolean dateFrameToo) {
        message.addParameters(Objects.requireNonNull(places.get(parameter)))
                .addTurnsDateFrame(dateFrameToo)
                .addPartials(seconds);
        Arrays.stream(turn.toArray()).forEach(message::addPartials);
    }

    private static DoubleStream elements(Rotation rotation) {
        return Arrays.stream(rotation.getMatrix()).flatMapToDouble(Arrays::stream);
    }
}
