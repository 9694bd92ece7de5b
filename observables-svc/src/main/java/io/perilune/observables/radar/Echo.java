package io.perilune.observables.radar;

import io.perilune.common.Parameter;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.LightTime;
import io.perilune.observables.reduction.Circumstances;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Radii;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A radar echo from the subradar point, tagged at reception: its delay in seconds, or its Doppler shift -f dτ/dt in hertz.
 *
 * @param hertz the frequency that was sent; unused for a delay
 */
public record Echo(
        Tag tag, double value, Station receiver, Station transmitter, Target body, double hertz, Reduction reduction)
        implements Observation {

    /** The rate is a central difference of fourth order, which errs by 1e-9 m/s at this step. */
    private static final double STEP_SECONDS = 60;

    private static final double[][] STEPS_AND_WEIGHTS = {{-2, 1.0 / 12}, {-1, -2.0 / 3}, {1, 2.0 / 3}, {2, -1.0 / 12}};

    /** A point of a spherical body. The path is shortest there, so its partials need not follow the point as it slides. */
    private record Surface(BouncePoint centre, Parameter radius, double metres, Vector3D outward)
            implements BouncePoint {

        @Override
        public SolarSystemState sky() {
            return centre.sky();
        }

        @Override
        public Vector3D geocentric() {
            return centre.geocentric().add(metres, outward);
        }

        @Override
        public Vector3D velocity() {
            return centre.velocity();
        }

        @Override
        public void addPartials(Partials partials, Vector3D gradient) {
            centre.addPartials(partials, gradient);
            partials.add(radius, gradient.dotProduct(outward));
        }
    }

    @Override
    public double reachSeconds() {
        return body == Target.MARS ? 3000 : 2400;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        LightTime lightTime = lightTime(earth, ephemeris, values);
        double computed = 0;
        if (tag.kind() == Kind.RADAR_DELAY) {
            computed = lightTime.oneWayMetres() / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP;
            lightTime.addPartials(partials.times(1 / LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP));
        } else {
            for (double[] term : STEPS_AND_WEIGHTS) {
                LightTime near = lightTime(earth.after(term[0] * STEP_SECONDS), ephemeris, values);
                double factor = -hertz * term[1] / (STEP_SECONDS * LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP);
                computed += factor * (near.oneWayMetres() - lightTime.oneWayMetres());
                near.addPartials(partials.times(factor));
            }
        }
        return Comparison.of(value, computed, lightTime.elevation());
    }

    /** With two sites, the echo comes from the point between their subradar points. Each pass brings it 200 times nearer. */
    private LightTime lightTime(EarthOrientation earth, Windows ephemeris, Values values) {
        LightTime lightTime = through(ephemeris.at(earth.tdb()).position(body).negate(), earth, ephemeris, values);
        for (int pass = 0; pass < 2; pass++) {
            Vector3D outward = lightTime.legs().stream()
                    .map(leg -> leg.path().normalize().negate())
                    .reduce(Vector3D.ZERO, Vector3D::add);
            lightTime = through(outward, earth, ephemeris, values);
        }
        return lightTime;
    }

    private LightTime through(Vector3D outward, EarthOrientation earth, Windows ephemeris, Values values) {
        Parameter radius = Radii.radar(body);
        LightTime.Route route = new LightTime.Route(
                receiver,
                transmitter,
                false,
                Circumstances.of(tag.kind(), earth),
                sky -> new Surface(new BouncePoint.Centre(body, sky), radius, values.of(radius), outward.normalize()),
                (_, _, _) -> reduction.has(Effect.TROPOSPHERE) ? RadioAir::troposphere : _ -> 0);
        return new LightTime(route, reduction, values, earth, ephemeris);
    }
}
