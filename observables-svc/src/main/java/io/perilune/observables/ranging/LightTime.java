package io.perilune.observables.ranging;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Circumstances;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;

/**
 * The flight of a signal from one station to a spot and back to a station. One end has a known time. It is
 * solved in the barycentric frame and TDB, and then timed by the stations' clocks.
 */
public final class LightTime {

    private static final double C = Gravity.LIGHT_M_S;

    /** Newton's method needs three for the Moon. */
    private static final int MOST_PASSES = 8;

    /** A pass that changes the time of flight by less than this leaves the path right to 0.3 µm. */
    private static final double SETTLED_SECONDS = 1e-11;

    /** Under this change of elevation, in radians, the air's delay is as good as linear. */
    private static final double SMALL_ANGLE = 1e-5;

    /** What the air above a station adds to a leg. */
    public interface Medium {
        /** Metres, from the elevation in radians. */
        DoubleUnaryOperator delay(Station station, GeodeticPoint site, boolean uplink);
    }

    /**
     * Who sends to whom.
     *
     * @param timed the station at the end whose time is known
     * @param launch whether that end is the launch, and not the reception
     */
    public record Route(
            Station timed,
            Station other,
            boolean launch,
            Circumstances observed,
            Function<SolarSystemState, BouncePoint> point,
            Medium medium) {}

    /**
     * One way of the flight.
     *
     * @param sky when the signal is at the station
     * @param airAt the delay of the air if the station were moved by a vector in the ITRS
     * @param path from the station to the spot
     */
    public record Leg(
            Observer observer,
            SolarSystemState sky,
            Function<Vector3D, DoubleUnaryOperator> airAt,
            DoubleUnaryOperator air,
            Vector3D path,
            double elevation,
            double seconds) {

        /** The part of TDB - TT that depends on where the clock stands. */
        double clockTerm() {
            return sky.earthVelocity().dotProduct(observer.gcrs()) / Gravity.LIGHT_SQUARED;
        }

        /** Barycentric. */
        Vector3D stationVelocity() {
            return sky.earthVelocity().add(observer.velocity());
        }

        /** Whether it takes the time that was guessed for it. */
        boolean isSettled(double guess) {
            return Math.abs(seconds - guess) < SETTLED_SECONDS;
        }

        /** The next guess of its time by Newton's method, given how the path changes for each second more. */
        double improved(double guess, Vector3D pathRate) {
            return guess + (seconds - guess) / (1 - path.dotProduct(pathRate) / (path.getNorm() * C));
        }

        /** The Sun's and the Earth's, in general relativity. */
        double shapiroMetres(BouncePoint point) {
            return LightTime.shapiroMetres(observer.gcrs(), point.geocentric(), path, sky);
        }

        /** The derivatives of the air's delay by the direction of either vector, given the other. */
        Vector3D airGradient(Vector3D turned, Vector3D other) {
            double low = Math.max(elevation, 0);
            double slope = (air.applyAsDouble(low + SMALL_ANGLE) - air.applyAsDouble(low)) / SMALL_ANGLE;
            Vector3D across = other.normalize().subtract(Math.sin(elevation), turned.normalize());
            return across.scalarMultiply(slope / (turned.getNorm() * Math.max(across.getNorm(), SMALL_ANGLE)));
        }

        /** The derivatives of the air's delay by the station's ITRS position, at the same elevation. */
        Vector3D siteGradient() {
            double low = Math.max(elevation, 0);
            return new Vector3D(Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
                    .mapToDouble(axis -> airAt.apply(axis).applyAsDouble(low) - air.applyAsDouble(low))
                    .toArray());
        }
    }

    private final EarthOrientation earth;
    private final int direction;
    private final double gamma;
    private final BouncePoint bounce;
    private final Leg first;
    private final Leg second;

    /** The Earth is that at the known time. */
    public LightTime(Route route, Reduction reduction, Values values, EarthOrientation earth, Windows ephemeris) {
        this.earth = earth;
        direction = route.launch ? 1 : -1;
        gamma = values.of(Gravity.GAMMA);
        SolarSystemState near = ephemeris.at(earth.tdb());
        Function<Station, Observer> placed =
                station -> Observer.at(station.requireLocated(), route.observed, reduction, values, earth, near);
        Leg begun = start(placed.apply(route.timed), route.launch, route, values, near);
        Epoch known = earth.tdb().plusSeconds(begun.clockTerm());

        BouncePoint point = route.point.apply(near);
        Leg leg = toward(point, 0, begun.observer, near, begun);
        double seconds = 0;
        for (int pass = 0; pass < MOST_PASSES && !leg.isSettled(seconds); pass++) {
            seconds = leg.improved(seconds, spotVelocity(point).scalarMultiply(direction));
            point = route.point.apply(ephemeris.at(known.plusSeconds(direction * seconds)));
            leg = toward(point, direction * seconds, begun.observer, near, begun);
        }
        first = leg;
        bounce = point;

        Leg far = start(
                route.other.equals(route.timed) ? first.observer : placed.apply(route.other),
                !route.launch,
                route,
                values,
                near);
        seconds = first.seconds;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double whole = direction * (first.seconds + seconds);
            leg = toward(
                    bounce,
                    -direction * seconds,
                    far.observer.after(whole),
                    ephemeris.at(known.plusSeconds(whole)),
                    far);
            if (leg.isSettled(seconds)) {
                break;
            }
            seconds = leg.improved(seconds, leg.stationVelocity().scalarMultiply(-direction));
        }
        second = leg;
    }

    /** That of the end whose time is known, and then the other. */
    public List<Leg> legs() {
        return List.of(first, second);
    }

    /** The lower of both ends, without refraction. */
    public double elevation() {
        return Math.min(first.elevation, second.elevation);
    }

    /** Half the round trip on the stations' clocks, as a distance. */
    public double oneWayMetres() {
        double tdb = first.seconds + second.seconds;
        return C * (tdb - earth.tdbMinusTtRate() * tdb - direction * (second.clockTerm() - first.clockTerm())) / 2;
    }

    /** What a metre more on each leg adds to {@link #oneWayMetres}. It ends at another time, when the spot and the station have moved. */
    public double[] weights() {
        Vector3D spotVelocity = spotVelocity(bounce).scalarMultiply(direction);
        Vector3D stationVelocity = second.stationVelocity().scalarMultiply(direction);
        double secondFactor = C / (C + second.path.normalize().dotProduct(stationVelocity));
        double firstFactor =
                (C + secondFactor * second.path.normalize().dotProduct(spotVelocity.subtract(stationVelocity)))
                        / (C - first.path.normalize().dotProduct(spotVelocity));
        return new double[] {firstFactor / 2, secondFactor / 2};
    }

    /** For a known reception: c times the geocentre's TDB at that reading of the receiver's clock, less the TDB at which the signal left the spot. */
    public double downlinkMetres() {
        return C * (first.seconds - first.clockTerm());
    }

    /** As {@link #weights}, for {@link #downlinkMetres}. */
    public double[] downlinkWeights() {
        return new double[] {C / (C + first.path.normalize().dotProduct(spotVelocity(bounce))), 0};
    }

    public BouncePoint bounce() {
        return bounce;
    }

    /** Of {@link #oneWayMetres}. */
    public void addPartials(Partials partials) {
        addPartials(partials, weights());
    }

    /** Of the sum of the legs with these weights. */
    public void addPartials(Partials partials, double[] weights) {
        if (!partials.areWanted()) {
            return;
        }
        Vector3D bySpot = Vector3D.ZERO;
        Vector3D bySun = Vector3D.ZERO;
        Vector3D byTurn = Vector3D.ZERO;
        for (int i = 0; i < 2; i++) {
            Leg leg = legs().get(i);
            Vector3D byPath = leg.path.normalize().add(leg.airGradient(leg.path, leg.observer.zenith()));

            Vector3D byZenith = leg.airGradient(
                    leg.observer.zenith().scalarMultiply(leg.observer.gcrs().getNorm()), leg.path);
            Vector3D byClock = leg.sky.earthVelocity().scalarMultiply((i == 0 ? direction : -direction) / C);
            Vector3D stationFromSun = leg.observer.gcrs().subtract(leg.sky.sun());
            Vector3D byNearEnd = Gravity.delayGradient(Gravity.GM_SUN, stationFromSun, stationFromSun.add(leg.path));
            Vector3D byFarEnd = Gravity.delayGradient(Gravity.GM_SUN, stationFromSun.add(leg.path), stationFromSun);
            partials.add(Gravity.GAMMA, weights[i] * leg.shapiroMetres(bounce) / 2);
            bySpot = bySpot.add(weights[i], byPath.add(byFarEnd));
            bySun = bySun.subtract(weights[i], byNearEnd.add(byFarEnd));
            byTurn = byTurn.add(leg.observer.addPartials(
                    partials,
                    byZenith.add(byClock).add(byNearEnd).subtract(byPath).scalarMultiply(weights[i])));
            leg.observer
                    .station()
                    .addPartials(partials, earth.tt(), leg.siteGradient().scalarMultiply(weights[i]));
        }
        bounce.addPartials(partials, bySpot);
        // The Sun's place matters only to a path that can pass near it.
        if (bounce.sky().varies(Target.SUN)) {
            partials.addBody(bounce.sky(), Target.SUN, bySun);
        }
        earth.timePartials().addTo(partials, bySpot.dotProduct(bounce.velocity()), byTurn, Vector3D.ZERO);
    }

    /** A leg of no length yet, with its station at the known time. */
    private Leg start(Observer observer, boolean uplink, Route route, Values values, SolarSystemState sky) {
        Station station = observer.station();
        Vector3D mean = station.at(earth.tt(), values);
        GeodeticPoint site = Station.geodetic(mean);
        return new Leg(
                observer,
                sky,
                shift -> route.medium.delay(station, Station.geodetic(mean.add(shift)), uplink),
                route.medium.delay(station, site, uplink),
                Vector3D.ZERO,
                0,
                0);
    }

    /** The bounce is this many seconds after the signal is at the station: negative on the way down. */
    private Leg toward(BouncePoint point, double secondsToBounce, Observer observer, SolarSystemState sky, Leg start) {
        Vector3D offset = Gravity.toBarycentric(
                observer.gcrs(), sky.earthVelocity(), sky.sun().getNorm(), Gravity.L_C);
        Vector3D geocentric = point.geocentric();
        Vector3D path = geocentric
                .add(sky.earthDisplacement(point.sky(), secondsToBounce))
                .subtract(offset);

        double elevation = observer.elevation(geocentric.subtract(offset));
        double metres = path.getNorm()
                + (1 + gamma) / 2 * shapiroMetres(offset, geocentric, path, sky)
                + start.air.applyAsDouble(Math.max(elevation, 0));
        return new Leg(observer, sky, start.airAt, start.air, path, elevation, metres / C);
    }

    /** Barycentric. */
    private static Vector3D spotVelocity(BouncePoint spot) {
        return spot.sky().earthVelocity().add(spot.velocity());
    }

    private static double shapiroMetres(Vector3D station, Vector3D point, Vector3D path, SolarSystemState sky) {
        Vector3D fromSun = station.subtract(sky.sun());
        return Gravity.delayMetres(Gravity.GM_SUN, fromSun, fromSun.add(path))
                + Gravity.delayMetres(Gravity.GM_EARTH, station, point);
    }
}
