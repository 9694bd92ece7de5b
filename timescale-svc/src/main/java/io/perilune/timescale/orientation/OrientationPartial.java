package io.perilune.timescale.orientation;

import io.perilune.common.Parameter;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.timescale.rotation.FrameRotation;
import io.perilune.timescale.rotation.Seasonal;
import io.perilune.timescale.scales.Eop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * How the Earth at an observation depends on one parameter of the time model, with the observation's own clock reading
 * held fixed. Both changes are per unit of the parameter.
 *
 * @param ttSeconds the change of TT
 * @param turnRad the turn of the ITRS, as a vector in the GCRS
 * @param turnsDateFrame whether the true equator and equinox turn with it
 */
public record OrientationPartial(Parameter parameter, double ttSeconds, Vector3D turnRad, boolean turnsDateFrame) {

    /** One for each parameter that the orientation at this time depends on. */
    public static List<OrientationPartial> at(Epoch time, Epoch tt, Eop eop, Vector3D spin) {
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
        return Stream.concat(
                        Stream.concat(ttPartials.keySet().stream(), ut1Partials.keySet().stream())
                                .distinct()
                                .map(parameter -> new OrientationPartial(
                                        parameter,
                                        ttPartials.getOrDefault(parameter, 0.0),
                                        spin.scalarMultiply(ut1Partials.getOrDefault(parameter, 0.0)),
                                        false)),
                        IntStream.range(0, FrameRotation.PARAMETERS.size())
                                .mapToObj(axis -> new OrientationPartial(
                                        FrameRotation.PARAMETERS.get(axis), 0, FrameRotation.perUnit(axis, tt), true)))
                .toList();
    }
}
