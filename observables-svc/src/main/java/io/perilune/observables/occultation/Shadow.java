package io.perilune.observables.occultation;

import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.Observer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The Moon at the moment when light that passes it would reach an observer. Aberration shifts the star and the Moon
 * alike, so it plays no part.
 *
 * @param now the sky when the light arrives
 * @param then the sky when it passed the Moon
 * @param toMoon from the observer to the Moon's centre
 */
public record Shadow(Observer observer, SolarSystemState now, SolarSystemState then, Vector3D toMoon) {

    private static final int PASSES = 3;

    public static Shadow of(Observer observer, Windows ephemeris) {
        Epoch tdb = observer.earth().tdb();
        SolarSystemState now = ephemeris.at(tdb);
        SolarSystemState then = now;
        Vector3D toMoon = now.moon().subtract(observer.gcrs());
        for (int pass = 0; pass < PASSES; pass++) {
            double seconds = toMoon.getNorm() / Gravity.LIGHT_M_S;
            then = ephemeris.at(tdb.plusSeconds(-seconds));
            toMoon = then.moon().add(now.earthDisplacement(then, -seconds)).subtract(observer.gcrs());
        }
        return new Shadow(observer, now, then, toMoon);
    }

    /** From the Moon's centre to the nearest point of the ray from a star. */
    public Vector3D toRay(Vector3D star) {
        return star.scalarMultiply(toMoon.dotProduct(star)).subtract(toMoon);
    }

    /** The Moon's, relative to the Earth's centre. */
    Vector3D geocentricVelocity() {
        return then.moonVelocity().subtract(now.earthVelocity());
    }

    /** The Moon's, relative to the observer. */
    Vector3D velocity() {
        return geocentricVelocity().subtract(observer.velocity());
    }
}
