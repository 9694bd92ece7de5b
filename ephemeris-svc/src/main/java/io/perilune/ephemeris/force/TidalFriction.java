package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** MacDonald's tide: a bulge that the Earth's spin carries ahead of the Moon by an angle δ. T of Slade (1971, II.D.3). */
final class TidalFriction implements Term {

    private static final List<Parameter> LAG = List.of(
            lag("tide.s1", "sin 2 delta of MacDonald's tide at 1900"),
            lag("tide.s2", "Its term in centuries from 1900"),
            lag("tide.s3", "Its term in centuries squared"));

    /** A', in au/day², at the mean distance. */
    private static final double STRENGTH = 9.37e-16;

    private static final double MEAN_DISTANCE_AU = 384_400 / Unit.KM_PER_AU;

    /** The radial pull of the Earth's tide in the Moon, against that of the Moon's tide in the Earth. */
    private static final double D = 1.33;

    @Override
    public String name() {
        return "tidal_friction";
    }

    @Override
    public List<Parameter> parameters() {
        return LAG;
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Real centuries = system.days().times(1 / (100 * Epoch.DAYS_PER_YEAR)).plus(1);
        Real sin2Delta = system.value(LAG.get(2))
                .times(centuries)
                .plus(system.value(LAG.get(1)))
                .times(centuries)
                .plus(system.value(LAG.get(0)));
        Real cosSquaredDelta = sin2Delta.polynomial(1, 0, -1).sqrt().polynomial(0.5, 0.5);
        Vec r = system.separation(Body.EARTH, Body.MOON);
        Vec orbitalRate =
                r.cross(system.relativeVelocity(Body.EARTH, Body.MOON)).times(r.inverseNorm(2));
        Vec bulgeMotion = PearShapedEarth.pole(system)
                .times(EarthTides.EARTH_SPIN_RAD_DAY)
                .minus(orbitalRate)
                .cross(r)
                .unit();
        sum.accelerateGeocentricMoon(bulgeMotion
                .times(sin2Delta)
                .minus(r.unit().times(cosSquaredDelta.polynomial(D - 1, 3)))
                .times(r.inverseNorm(7).times(STRENGTH * Math.pow(MEAN_DISTANCE_AU, 7))));
    }

    /** Its effect grows as the square of time, and in thirty years 2e-5 of it comes by way of the Earth's orbit. */
    private static Parameter lag(String name, String description) {
        return new Parameter(name, Unit.ONE, description, Parameter.Reach.EARTH_ORBIT);
    }
}
