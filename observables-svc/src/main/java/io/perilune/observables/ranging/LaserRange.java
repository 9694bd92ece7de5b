package io.perilune.observables.ranging;

import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Correction;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import java.util.OptionalDouble;

/** A normal point as an observation, in one-way metres. */
public record LaserRange(NormalPoint point, Reduction reduction) implements Observation {

    public static final double METRES_PER_SECOND_OF_ROUND_TRIP = Gravity.LIGHT_M_S / 2;

    @Override
    public Tag tag() {
        Shot shot = point.shot();
        return new Tag(
                shot.launch(),
                Kind.LASER_RANGE,
                shot.station().name(),
                shot.reflector().name(),
                point.sigmaSeconds() * METRES_PER_SECOND_OF_ROUND_TRIP,
                point.place(),
                point.simulated());
    }

    @Override
    public double reachSeconds() {
        return 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        Shot shot = point.shot();
        LightTime.Route route = new LightTime.Route(
                shot.station(),
                shot.station(),
                true,
                sky -> new LunarSite(shot.reflector(), reduction, values, earth, sky),
                (_, site, _) -> reduction.has(Effect.TROPOSPHERE) ? shot.air().delayAt(site) : _ -> 0);
        LightTime lightTime = new LightTime(route, reduction, values, earth, ephemeris);
        lightTime.addPartials(partials);
        double metres = lightTime.oneWayMetres();
        Correction.Setting setting = new Correction.Setting(
                shot.station(),
                shot.launch(),
                shot.air().pressureHpa(),
                lightTime.legs().getFirst().observer(),
                lightTime.legs().getFirst().sky(),
                lightTime.stationGradient());
        for (Correction correction : reduction.corrections()) {
            metres += correction.metres(setting, values, partials);
        }
        return new Comparison(
                point.roundTripSeconds() * METRES_PER_SECOND_OF_ROUND_TRIP - metres,
                metres / METRES_PER_SECOND_OF_ROUND_TRIP,
                1 / METRES_PER_SECOND_OF_ROUND_TRIP,
                0,
                OptionalDouble.of(lightTime.legs().getFirst().elevation()));
    }
}
