package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pull on the Moon of the tides that the Moon and the Sun raise on the Earth. Each order has its
 * own Love number, and lags by one delay in the orbit and another in the Earth's turning. It is equation 32 of
 * Folkner et al. (2014).
 *
 * @param firstOrder whether a delayed position is r - τv. JPL's papers do not say so, but its delays reproduce its files only then
 */
record EarthTides(boolean firstOrder) implements Term {

    private static final List<String> ORDERS = List.of("long-period", "diurnal", "semidiurnal");
    private static final List<Parameter> LOVE = byOrder(0, "k2", Unit.ONE, "Love number of the Earth's %s tide");
    private static final List<Parameter> ORBIT_DELAYS =
            byOrder(0, "orbit_delay", Unit.DAY, "Delay of the Earth's %s tide in the orbit (TAUE)");
    private static final List<Parameter> SPIN_DELAYS =
            byOrder(1, "spin_delay", Unit.DAY, "Delay of the Earth's %s tide in its rotation (TAUER)");
    static final double EARTH_SPIN_RAD_DAY = 6.30038748675;

    /** A vector's parts across and along the Earth's pole. */
    private record Split(Vec whole, Vec rho, Vec z) {
        static Split of(Vec whole, Vec pole) {
            Vec z = pole.times(whole.dot(pole));
            return new Split(whole, whole.minus(z), z);
        }

        Split turnedEast(Real angle, Vec pole) {
            Vec turned = rho.times(angle.cos()).plus(pole.cross(rho).times(angle.sin()));
            return new Split(turned.plus(z), turned, z);
        }
    }

    @Override
    public String name() {
        return "earth_tides";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.of(LOVE, ORBIT_DELAYS, SPIN_DELAYS).flatMap(List::stream).toList();
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec pole = system.earthPole();
        Split moon = Split.of(system.separation(Body.EARTH, Body.MOON), pole);
        Vec total = system.zero();
        for (Body raiser : List.of(Body.MOON, Body.SUN)) {
            for (int order = 0; order < ORDERS.size(); order++) {
                Split bulge = Split.of(earlier(system, raiser, system.value(ORBIT_DELAYS.get(order))), pole);
                if (order > 0) {
                    bulge = bulge.turnedEast(
                            system.value(SPIN_DELAYS.get(order - 1)).times(EARTH_SPIN_RAD_DAY), pole);
                }
                Real strength = Masses.gm(system, raiser)
                        .times(system.value(LOVE.get(order)))
                        .times(bulge.whole.inverseNorm(5));
                total = total.plus(shape(order, moon, bulge).times(strength));
            }
        }
        Real scale = system.value(EarthFigure.RADIUS).pow(5).times(1.5).over(Masses.share(system, Body.EARTH));
        sum.accelerateGeocentricMoon(total.times(scale.times(moon.whole.inverseNorm(5))));
    }

    private static Vec shape(int order, Split moon, Split bulge) {
        Real zz = moon.z.dot(bulge.z);
        Real rr = moon.rho.dot(bulge.rho);
        Real across = bulge.rho.normSquared();
        Real halfBoth = moon.rho.normSquared().times(across).times(0.5);
        Vec inward = moon.whole.times(moon.whole.inverseNorm(2).times(-5));
        return switch (order) {
            case 0 ->
                moon.z
                        .times(bulge.z.normSquared().times(2))
                        .plus(moon.rho.times(across))
                        .plus(moon.whole.times(bulge.whole.normSquared()))
                        .plus(inward.times(zz.squared().plus(halfBoth)));
            case 1 ->
                bulge.z
                        .times(rr)
                        .plus(bulge.rho.times(zz))
                        .plus(inward.times(zz.times(rr)))
                        .times(2);
            default ->
                bulge.rho
                        .times(rr.times(2))
                        .minus(moon.rho.times(across))
                        .plus(inward.times(rr.squared().minus(halfBoth)));
        };
    }

    /**
     * A body's geocentric position a delay ago. Some delays are negative and look ahead, so it is a Taylor
     * series. Beyond the velocity, its terms are the Newtonian acceleration, then the third and fourth derivatives of a Kepler orbit.
     */
    private Vec earlier(SymbolicState system, Body body, Real delay) {
        Vec r = system.separation(Body.EARTH, body);
        Vec v = system.relativeVelocity(Body.EARTH, body);
        if (firstOrder) {
            return r.minus(v.times(delay));
        }
        Real u = Masses.gm(system, Body.EARTH).plus(Masses.gm(system, body)).times(r.inverseNorm(3));
        Real p = r.dot(v).times(r.inverseNorm(2));
        Real q = v.normSquared().times(r.inverseNorm(2)).minus(u);
        Vec third = r.times(p.times(3)).minus(v).times(u);
        Vec fourth = r.times(q.times(3).minus(p.squared().times(15)).plus(u))
                .plus(v.times(p.times(6)))
                .times(u);
        return r.minus(v.times(delay))
                .plus(PointMasses.relativeAcceleration(system, Body.EARTH, body)
                        .times(delay.pow(2).times(0.5)))
                .minus(third.times(delay.pow(3).times(1.0 / 6)))
                .plus(fourth.times(delay.pow(4).times(1.0 / 24)));
    }

    private static List<Parameter> byOrder(int first, String name, Unit unit, String description) {
        return IntStream.range(first, ORDERS.size())
                .mapToObj(order -> Parameter.lunar(
                        "earth.tide." + name + order, unit, description.replace("%s", ORDERS.get(order))))
                .toList();
    }
}
