package io.perilune.observables.radar;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LightTime;
import io.perilune.observables.reduction.Circumstances;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.function.DoubleUnaryOperator;

/** The radio path from a station to a lander and back to a station, timed at the reception. */
public record Transponder(Station receiver, Station transmitter, Reflector lander, Reduction reduction) {

    /** Half the round trip as a distance, or its rate; and the lowest elevation. */
    record Path(double value, double elevationRad) {}

    /** Also adds the derivatives. The ionosphere gives what it adds to each leg. */
    Path range(
            EarthOrientation earth, Windows ephemeris, Values values, Partials partials, LightTime.Medium ionosphere) {
        LightTime lightTime = lightTime(earth, ephemeris, values, ionosphere);
        addPartials(lightTime, lightTime.weights(), partials);
        return new Path(lightTime.oneWayMetres(), lightTime.elevation());
    }

    /** The way down alone, without the ionosphere. It adds the derivatives of {@link LightTime#downlinkMetres}. */
    LightTime downlink(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        LightTime lightTime = lightTime(earth, ephemeris, values, (_, _, _) -> _ -> 0);
        addPartials(lightTime, lightTime.downlinkWeights(), partials);
        return lightTime;
    }

    private LightTime lightTime(EarthOrientation earth, Windows ephemeris, Values values, LightTime.Medium ionosphere) {
        LightTime.Medium air = (station, site, uplink) -> {
            double scale = values.of(Reduction.troposphereScale(station, lander));
            DoubleUnaryOperator plasma = ionosphere.delay(station, site, uplink);
            return elevation -> scale * troposphere(elevation) + plasma.applyAsDouble(elevation);
        };
        LightTime.Route route = new LightTime.Route(
                receiver,
                transmitter,
                false,
                Circumstances.of(Observation.Kind.RANGE, earth),
                LunarSite.during(lander, reduction, values, earth),
                air);
        return new LightTime(route, reduction, values, earth, ephemeris);
    }

    private void addPartials(LightTime lightTime, double[] weights, Partials partials) {
        lightTime.addPartials(partials, weights);
        for (int i = 0; i < 2; i++) {
            LightTime.Leg leg = lightTime.legs().get(i);
            partials.add(
                    Reduction.troposphereScale(leg.observer().station(), lander),
                    troposphere(Math.max(leg.elevation(), 0)) * weights[i]);
        }
    }

    /** The mean over an interval whose middle is the Earth's time. */
    Path rate(
            double seconds,
            EarthOrientation earth,
            Windows ephemeris,
            Values values,
            Partials partials,
            LightTime.Medium ionosphere) {
        Path start = range(earth.after(-seconds / 2), ephemeris, values, partials.times(-1 / seconds), ionosphere);
        Path end = range(earth.after(seconds / 2), ephemeris, values, partials.times(1 / seconds), ionosphere);
        return new Path((end.value - start.value) / seconds, Math.min(start.elevationRad, end.elevationRad));
    }

    private double troposphere(double elevation) {
        return reduction.has(Effect.TROPOSPHERE) ? RadioAir.troposphere(elevation) : 0;
    }
}
