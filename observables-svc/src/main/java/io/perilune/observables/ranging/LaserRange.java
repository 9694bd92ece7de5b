package io.perilune.observables.ranging;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Bias;
import io.perilune.observables.reduction.Circumstances;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.OptionalDouble;

/** A normal point as an observation, in one-way metres. */
public record LaserRange(NormalPoint point, Reduction reduction) implements Observation {

    public static final double METRES_PER_SECOND_OF_ROUND_TRIP = Gravity.LIGHT_M_S / 2;

    /** One that has not been measured, through a standard atmosphere. */
    public static LaserRange planned(Epoch launch, Station station, Reflector reflector, Reduction reduction) {
        return new LaserRange(
                new NormalPoint(
                        new Shot(launch.requireScale(TimeScale.UTC), station, reflector, Air.standard(station)),
                        0,
                        0,
                        "",
                        false),
                reduction);
    }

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
    public String channel() {
        return point.shot().air().colour();
    }

    @Override
    public String doubt() {
        return point.doubt();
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
                new Circumstances(
                        Kind.LASER_RANGE,
                        shot.launch(),
                        OptionalDouble.of(shot.air().pressureHpa())),
                LunarSite.during(shot.reflector(), reduction, values, earth),
                (_, site, _) -> reduction.has(Effect.TROPOSPHERE) ? shot.air().delayAt(site) : _ -> 0);
        LightTime lightTime = new LightTime(route, reduction, values, earth, ephemeris);
        lightTime.addPartials(partials);
        double metres = lightTime.oneWayMetres()
                + (reduction.has(Effect.CORNER_CUBES) ? reduction.convention().cubeMetres(shot.reflector()) : 0);
        for (Bias bias : reduction.biases()) {
            metres += bias.metres(shot.station(), shot.launch(), values, partials);
        }
        return new Comparison(
                point.roundTripSeconds() * METRES_PER_SECOND_OF_ROUND_TRIP - metres,
                metres / METRES_PER_SECOND_OF_ROUND_TRIP,
                1 / METRES_PER_SECOND_OF_ROUND_TRIP,
                0,
                OptionalDouble.of(lightTime.legs().getFirst().elevation()));
    }
}
