package io.perilune.observables.meridian;

import io.perilune.common.frame.Iers;
import io.perilune.observables.core.BouncePoint;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.core.Values;
import io.perilune.observables.core.Windows;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/**
 * One angle of the direction from a station to the Moon's centre or to a site on it, without refraction. Residuals are in
 * arcseconds on the sky. Azimuth runs from the north through the east.
 */
public record Pointing(
        Tag tag, double degrees, Station station, Optional<Reflector> site, Axes axes, Reduction reduction)
        implements Observation {

    /** What the angle is measured in. The first two are apparent. The others are astrometric, as against the stars of an image. */
    public enum Axes {
        HORIZON,
        OF_DATE,
        ICRF,
        EME2000
    }

    private static final int PASSES = 3;

    @Override
    public double reachSeconds() {
        return 10;
    }

    @Override
    public Comparison compare(EarthOrientation earth, Windows ephemeris, Values values, Partials partials) {
        Observer observer = Observer.at(station.requireLocated(), tag.kind(), reduction, values, earth, ephemeris);
        Function<SolarSystemState, BouncePoint> spotAt =
                sky -> site.<BouncePoint>map(place -> new LunarSite(place, reduction, values, earth, sky))
                        .orElseGet(() -> new BouncePoint.Centre(Target.MOON, sky));
        SolarSystemState now = ephemeris.at(earth.tdb());
        BouncePoint spot = spotAt.apply(now);
        Vector3D astrometric = spot.geocentric().subtract(observer.gcrs());
        for (int pass = 0; pass < PASSES; pass++) {
            double seconds = astrometric.getNorm() / Gravity.LIGHT_M_S;
            spot = spotAt.apply(ephemeris.at(earth.tdb().plusSeconds(-seconds)));
            astrometric = spot.geocentric()
                    .add(now.earthDisplacement(spot.sky(), -seconds))
                    .subtract(observer.gcrs());
        }
        Vector3D apparent = astrometric.add(
                astrometric.getNorm() / Gravity.LIGHT_M_S, now.earthVelocity().add(observer.velocity()));
        Vector3D direction = axes == Axes.HORIZON || axes == Axes.OF_DATE ? apparent : astrometric;

        Rotation toAxes = toAxes(observer);
        Vector3D place = toAxes.applyTo(direction);
        boolean longitude = tag.kind() == Kind.AZIMUTH || tag.kind() == Kind.RIGHT_ASCENSION;
        Point.Angle angle = longitude ? Point.CENTER.rightAscension(place, 0) : Point.CENTER.declination(place, 0);
        // The horizon's axes are north, west and up, so azimuth runs against them.
        double sense = tag.kind() == Kind.AZIMUTH ? -1 : 1;
        double arcsecPerRadian = (longitude ? Math.cos(place.getDelta()) : 1) / Iers.RADIANS_PER_ARCSECOND;
        addPartials(
                partials,
                observer,
                spot,
                direction,
                toAxes.applyInverseTo(angle.gradient()).scalarMultiply(sense * arcsecPerRadian));
        return new Comparison(
                arcsecPerRadian * MathUtils.normalizeAngle(Math.toRadians(degrees) - sense * angle.value(), 0),
                Math.toDegrees(MathUtils.normalizeAngle(sense * angle.value(), longitude ? Math.PI : 0)),
                Math.toDegrees(1 / arcsecPerRadian),
                0,
                OptionalDouble.of(observer.elevation(apparent)));
    }

    private Rotation toAxes(Observer observer) {
        return switch (axes) {
            case HORIZON -> new Rotation(observer.zenith(), observer.northward(), Vector3D.PLUS_K, Vector3D.PLUS_I);
            case OF_DATE -> observer.earth().ofDate().fromGcrs();
            case ICRF -> Rotation.IDENTITY;
            case EME2000 -> Iers.FRAME_BIAS;
        };
    }

    private void addPartials(
            Partials partials, Observer observer, BouncePoint spot, Vector3D direction, Vector3D gradient) {
        Vector3D byAxesTurn = gradient.crossProduct(direction);
        spot.addPartials(partials, gradient);
        Vector3D byTurn = observer.addPartials(partials, gradient.negate());
        if (axes == Axes.HORIZON) {
            // A station that moves turns its horizon, which matters 60 times as much as its parallax.
            Vector3D pole = pole(observer);
            Vector3D east = observer.northward().crossProduct(observer.zenith()).normalize();
            Vector3D byStation = new Vector3D(
                    byAxesTurn.dotProduct(pole)
                            / pole.crossProduct(observer.meridian()).getNorm(),
                    east,
                    -byAxesTurn.dotProduct(east)
                            / Station.meridianRadius(
                                    observer.earth().gcrsToItrs().applyTo(observer.gcrs())),
                    observer.zenith().crossProduct(east));
            observer.addPartials(partials, byStation);
            byTurn = byTurn.add(byAxesTurn);
        }
        observer.earth()
                .timePartials()
                .addTo(
                        partials,
                        gradient.dotProduct(spot.velocity()),
                        byTurn,
                        axes == Axes.OF_DATE ? byAxesTurn : Vector3D.ZERO);
    }

    private static Vector3D pole(Observer observer) {
        return observer.earth().gcrsToItrs().applyInverseTo(Vector3D.PLUS_K);
    }
}
