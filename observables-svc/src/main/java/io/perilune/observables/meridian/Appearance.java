package io.perilune.observables.meridian;

import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Reduction;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where a body appears at one instant, with light time, aberration and the phase correction. Vectors are in the GCRS.
 * The Sun's bending of a planet's light is left out: it is under 0.05" beyond 10° from the Sun.
 *
 * @param spot where the light left
 * @param apparent from the observer or the Earth's centre, as long as the distance
 * @param rate of the apparent vector, against the turning equator and equinox
 * @param byPhase its derivative by each of the series' phase coefficients
 */
record Appearance(
        Observer observer,
        BouncePoint spot,
        double lightSeconds,
        Vector3D apparent,
        Vector3D rate,
        List<Vector3D> byPhase) {

    private static final int PASSES = 3;

    static Appearance of(Sighting sighting, Observer observer, Reduction reduction, Values values, Windows ephemeris) {
        EarthOrientation earth = observer.earth();
        Function<SolarSystemState, BouncePoint> spotAt = sky -> sighting.point() == Point.MOSTING_A
                ? new LunarSite(reduction.sites().frame().mostingA(), reduction, values, earth, sky)
                : new BouncePoint.Centre(sighting.body(), sky);
        Vector3D origin = sighting.topocentric() ? observer.gcrs() : Vector3D.ZERO;
        Vector3D originVelocity = sighting.topocentric() ? observer.velocity() : Vector3D.ZERO;
        SolarSystemState now = ephemeris.at(earth.tdb());
        BouncePoint spot = spotAt.apply(now);
        double seconds = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            seconds = spot.geocentric()
                            .subtract(origin)
                            .add(now.earthDisplacement(spot.sky(), -seconds))
                            .getNorm()
                    / Gravity.LIGHT_M_S;
            spot = spotAt.apply(ephemeris.at(earth.tdb().plusSeconds(-seconds)));
        }
        // Aberration gives back nearly all that the Earth moved while the light travelled.
        Vector3D apparent = spot.geocentric()
                .subtract(origin)
                .add(seconds / 2, now.earthVelocity().subtract(spot.sky().earthVelocity()))
                .add(seconds, originVelocity);
        List<Vector3D> byPhase = phase(sighting, apparent, now.sun());
        for (int n = 0; n < byPhase.size(); n++) {
            apparent = apparent.add(values.of(sighting.series().phase().get(n)), byPhase.get(n));
        }
        Vector3D relative = spot.velocity().subtract(originVelocity);
        Vector3D rate = relative.scalarMultiply(1 - relative.dotProduct(apparent.normalize()) / Gravity.LIGHT_M_S)
                .add(seconds, earth.spin().crossProduct(originVelocity))
                .subtract(earth.ofDate().rate().crossProduct(apparent));
        return new Appearance(observer, spot, seconds, apparent, rate, byPhase);
    }

    /** D cos nθ toward the Sun, across the line of sight, where θ is the phase angle. */
    private static List<Vector3D> phase(Sighting sighting, Vector3D body, Vector3D sun) {
        if (sighting.body() == Target.SUN) {
            return List.of();
        }
        Vector3D sunward = body.crossProduct(sun)
                .crossProduct(body)
                .normalize()
                .scalarMultiply(2 * sighting.body().radiusM());
        double angle = Vector3D.angle(body, body.subtract(sun));
        return IntStream.range(0, sighting.series().phase().size())
                .mapToObj(n -> sunward.scalarMultiply(Math.cos(n * angle)))
                .toList();
    }

    Rotation toDate() {
        return observer.earth().ofDate().fromGcrs();
    }

    /** In the true equator and equinox. */
    Vector3D ofDate() {
        return toDate().applyTo(apparent);
    }

    /** The local sidereal time: the right ascension of the station. */
    Point.Angle siderealTime() {
        return Point.CENTER.rightAscension(toDate().applyTo(observer.meridian()), 0);
    }

    /** Of an angle of the apparent vector, per second. */
    double rateOf(Point.Angle angle) {
        return angle.gradient().dotProduct(toDate().applyTo(rate));
    }
}
