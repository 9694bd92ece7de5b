package io.perilune.observables.sky;

import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Target;
import io.perilune.observables.reduction.LunarSite;
import io.perilune.observables.reduction.Observer;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import java.util.function.BiFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The apparent places of the Sun, the Earth and its stations from a site on the Moon. They have light time and aberration. */
public final class LunarSky {

    /** The Sun's light left it at most this long ago. */
    public static final double LIGHT_SECONDS = 520;

    private static final int PASSES = 3;
    private static final double EARTH_RADIUS_M = 6_378_137;

    private final Reduction reduction;
    private final Reflector site;
    private final Rotation principalToLocal;

    public LunarSky(MapSite place, Reduction reduction) {
        this.reduction = reduction;
        site = place.fixedIn(reduction.sites().frame());
        principalToLocal = place.toLocal().applyTo(reduction.sites().frame().toMap());
    }

    public Disc sun(Moment moment) {
        return seen(moment, Target.SUN.radiusM(), (then, _) -> then.sun());
    }

    /** As a sphere of its equatorial radius, without its air. */
    public Disc earth(Moment moment) {
        return seen(moment, EARTH_RADIUS_M, (_, _) -> Vector3D.ZERO);
    }

    public Disc station(Station station, Moment moment) {
        return seen(
                moment,
                0,
                (_, seconds) -> Observer.onPlate(
                                station, moment.values(), moment.earth().after(seconds))
                        .gcrs());
    }

    /** Of this site as the station sees it, without refraction. */
    public double elevationFrom(Station station, Moment moment) {
        Observer observer = Observer.onPlate(station, moment.values(), moment.earth());
        LunarSite here = new LunarSite(site, reduction, moment.values(), moment.earth(), moment.bodies());
        return observer.apparentElevation(here.geocentric(), here.velocity());
    }

    /** The function gives the body's geocentric place, from the bodies at so many seconds after the moment. */
    private Disc seen(Moment moment, double radiusM, BiFunction<SolarSystemState, Double, Vector3D> geocentric) {
        SolarSystemState now = moment.bodies();
        LunarSite here = new LunarSite(site, reduction, moment.values(), moment.earth(), now);
        Vector3D line = geocentric.apply(now, 0.0).subtract(here.geocentric());
        for (int pass = 0; pass < PASSES; pass++) {
            double seconds = -line.getNorm() / Gravity.LIGHT_M_S;
            SolarSystemState then = moment.ephemeris().at(moment.earth().tdb().plusSeconds(seconds));
            line = geocentric
                    .apply(then, seconds)
                    .add(now.earthDisplacement(then, seconds))
                    .subtract(here.geocentric());
        }
        Vector3D apparent =
                line.normalize().add(1 / Gravity.LIGHT_M_S, now.earthVelocity().add(here.velocity()));
        return new Disc(
                principalToLocal.applyTo(here.toPrincipalAxes().applyTo(apparent.normalize())),
                line.getNorm(),
                Math.asin(radiusM / line.getNorm()));
    }
}
