package io.perilune.timescale.workflow;

import io.perilune.common.Parameter;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.timescale.v1.EarthOrientation;
import io.perilune.proto.timescale.v1.GetEarthOrientationsRequest;
import io.perilune.timescale.orientation.Conventions;
import io.perilune.timescale.orientation.EarthAttitude;
import io.perilune.timescale.orientation.OrientationPartial;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import io.perilune.timescale.scales.TdbSeries;
import io.perilune.timescale.scales.TimeData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;

/** Answers one request for the Earth's orientation. Not thread-safe. */
final class Orientations {

    private final Clocks clocks;
    private final Conventions conventions;
    private final boolean subdailyTerms;
    private final Map<Parameter, Integer> places = new HashMap<>();

    Orientations(GetEarthOrientationsRequest request, TimeData data) {
        Clocks.Source withEop = request.getAllowDeltaT() ? Clocks.Source.EOP_OR_MODEL : Clocks.Source.EOP_ONLY;
        clocks = new Clocks(
                data,
                TimeModels.rotation(request.getModel(), request.getValuesMap()),
                request.getWithoutEop() ? Clocks.Source.MODEL_ONLY : withEop);
        conventions = TimeModels.conventions(request.getModel());
        subdailyTerms = !request.getWithoutSubdailyTerms();
        clocks.model().parameters().forEach(parameter -> places.put(parameter, places.size()));
    }

    List<String> warnings() {
        return clocks.warnings();
    }

    EarthOrientation at(Epoch time) {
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

        for (OrientationPartial partial : OrientationPartial.at(time, tt, eop, attitude.spin())) {
            message.addParameters(Objects.requireNonNull(places.get(partial.parameter())))
                    .addTurnsDateFrame(partial.turnsDateFrame())
                    .addPartials(partial.ttSeconds());
            Arrays.stream(partial.turnRad().toArray()).forEach(message::addPartials);
        }
        return message.build();
    }

    private static DoubleStream elements(Rotation rotation) {
        return Arrays.stream(rotation.getMatrix()).flatMapToDouble(Arrays::stream);
    }
}
