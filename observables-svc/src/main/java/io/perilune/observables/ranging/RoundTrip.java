package io.perilune.observables.ranging;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Earth;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Parameter;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Sky;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Bias;
import io.perilune.observables.reduction.EarthSite;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;

/**
 * The flight of a pulse from a station to a reflector and back. It is solved in the barycentric frame
 * and TDB, with positions taken from where the Earth's centre was at launch, and then timed by the station's clock.
 */
final class RoundTrip {

    private static final double C = Gravity.LIGHT_M_S;

    /** Each pass gains four digits, and the first guess has four. */
    private static final int PASSES = 4;

    /**
     * The station at one end of the flight.
     *
     * @param gcrs its geocentric position
     * @param offset the same in the barycentric frame
     */
    private record End(Sky sky, Rotation gcrsToItrs, Vector3D gcrs, Vector3D offset) {

        /** The part of TDB - TT that depends on where the clock stands. */
        double clockTerm() {
            return sky.earthVelocity().dotProduct(gcrs) / Gravity.LIGHT_SQUARED;
        }
    }

    /**
     * One way of the flight.
     *
     * @param toReflector a unit vector
     */
    private record Leg(End end, Vector3D toReflector, double elevation, double seconds) {}

    private final Shot shot;
    private final Reduction reduction;
    private final Values values;
    private final Earth earth;
    private final Vector3D itrf;
    private final Vector3D zenith;
    private final DoubleUnaryOperator troposphere;
    private final LunarSite bounce;
    private final Leg up;
    private final Leg down;

    /** The Earth is that at launch. */
    RoundTrip(Shot shot, Reduction reduction, Values values, Earth earth, Windows ephemeris) {
        this.shot = shot;
        this.reduction = reduction;
        this.values = values;
        this.earth = earth;
        Sky nearLaunch = ephemeris.at(earth.tdb());
        GeodeticPoint site = Station.geodetic(shot.station().at(earth.tt(), values));
        itrf = EarthSite.position(shot.station(), reduction, values, earth, nearLaunch);
        zenith = site.getZenith();
        troposphere = reduction.has(Effect.TROPOSPHERE) ? shot.air().delayAt(site) : _ -> 0;

        End launch = end(nearLaunch, 0);
        Epoch launchTdb = earth.tdb().plusSeconds(launch.clockTerm());
        Function<Leg, LunarSite> siteAfter = leg -> new LunarSite(
                shot.reflector(), reduction, values, earth, ephemeris.at(launchTdb.plusSeconds(leg.seconds)));
        Leg leg = new Leg(launch, Vector3D.ZERO, 0, nearLaunch.moon().distance(launch.gcrs) / C);
        for (int pass = 0; pass < PASSES; pass++) {
            leg = leg(launch, siteAfter.apply(leg), leg.seconds);
        }
        up = leg;
        bounce = siteAfter.apply(up);
        for (int pass = 0; pass < PASSES; pass++) {
            double whole = up.seconds + leg.seconds;
            leg = leg(end(ephemeris.at(launchTdb.plusSeconds(whole)), whole), bounce, -leg.seconds);
        }
        down = leg;
    }

    /** At launch, without refraction. */
    double elevation() {
        return up.elevation;
    }

    /** Half the round trip on the station's clock, as a distance, with the biases of the period. */
    double oneWayMetres() {
        double tdb = up.seconds + down.seconds;
        double tt = tdb - earth.tdbMinusTtRate() * tdb - (down.end.clockTerm() - up.end.clockTerm());
        return C * tt / 2 + biases().mapToDouble(values::of).sum();
    }

    /** A longer leg ends later, when the Moon and the station have moved: hence the factors of 1 + v/c. */
    void addPartials(Partials partials) {
        Vector3D moonVelocity = bounce.sky().moonVelocity();
        Vector3D stationVelocity = down.end.sky.earthVelocity().add(earth.spin().crossProduct(down.end.gcrs));
        double downFactor = C / (C + down.toReflector.dotProduct(stationVelocity));
        double upFactor = (C + downFactor * down.toReflector.dotProduct(moonVelocity.subtract(stationVelocity)))
                / (C - up.toReflector.dotProduct(moonVelocity));
        Vector3D byUp = up.toReflector.scalarMultiply(upFactor / 2);
        Vector3D byDown = down.toReflector.scalarMultiply(downFactor / 2);

        bounce.addPartials(partials, byUp.add(byDown));
        shot.station()
                .addPartials(
                        partials,
                        earth.tt(),
                        up.end
                                .gcrsToItrs
                                .applyTo(byUp)
                                .add(down.end.gcrsToItrs.applyTo(byDown))
                                .negate());
        biases().forEach(bias -> partials.add(bias, 1));
    }

    private Stream<Parameter> biases() {
        return reduction.biases().stream()
                .filter(bias -> bias.covers(shot.station(), shot.launch()))
                .map(Bias::parameter);
    }

    private End end(Sky sky, double secondsAfterLaunch) {
        Rotation gcrsToItrs = earth.gcrsToItrsAfter(secondsAfterLaunch);
        Vector3D gcrs = gcrsToItrs.applyInverseTo(itrf);
        return new End(
                sky,
                gcrsToItrs,
                gcrs,
                Gravity.toBarycentric(gcrs, sky.earthVelocity(), sky.sun().getNorm(), Gravity.L_C));
    }

    /** The bounce is this many seconds after the end: negative on the way down. */
    private Leg leg(End end, LunarSite site, double secondsToBounce) {
        Vector3D geocentric = site.geocentric();
        Vector3D path = geocentric
                .add(end.sky.earthDisplacement(site.sky(), secondsToBounce))
                .subtract(end.offset);
        Vector3D fromSun = end.offset.subtract(end.sky.sun());
        double elevation =
                Math.PI / 2 - Vector3D.angle(zenith, end.gcrsToItrs.applyTo(geocentric.subtract(end.offset)));
        double metres = path.getNorm()
                + Gravity.delayMetres(Gravity.GM_SUN, fromSun, fromSun.add(path))
                + Gravity.delayMetres(Gravity.GM_EARTH, end.offset, geocentric)
                + troposphere.applyAsDouble(Math.max(elevation, 0));
        return new Leg(end, path.normalize(), elevation, metres / C);
    }
}
