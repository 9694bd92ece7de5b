package io.perilune.observables.displacement;

import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.SolarSystemState;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Effect;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Station;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.BodiesElements;
import org.orekit.models.earth.displacement.TidalDisplacement;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Where a station is at an instant, by chapter 7 of the IERS Conventions (2010). */
public final class SolidTides {

    // Orekit parses its tables anew for each model, so there is one, and it finds the bodies here.
    private static final ScopedValue<Vector3D> SUN = ScopedValue.newInstance();
    private static final ScopedValue<Vector3D> MOON = ScopedValue.newInstance();

    /** With the permanent part kept, since the ITRF is free of tides. */
    private static final TidalDisplacement SOLID_TIDES = new TidalDisplacement(
            Constants.IERS2010_EARTH_EQUATORIAL_RADIUS,
            Gravity.GM_SUN / (Gravity.GM_EARTH + Gravity.GM_MOON),
            Gravity.GM_EARTH / Gravity.GM_MOON,
            provider(SUN),
            provider(MOON),
            Iers.CONVENTIONS,
            false);

    private SolidTides() {}

    /** In the ITRF, in metres. */
    public static Vector3D position(
            Station station, Reduction reduction, Values values, EarthOrientation earth, SolarSystemState sky) {
        Vector3D mean = station.at(earth.tt(), values);
        BodiesElements arguments = Iers.tidalArguments(earth.ut1());
        Vector3D sum = Vector3D.ZERO;
        if (reduction.has(Effect.SOLID_TIDES)) {
            sum = sum.add(solidTides(earth, sky, arguments, mean));
        }
        if (reduction.has(Effect.POLE_TIDE)) {
            sum = sum.add(poleTide(earth, mean));
        }
        OceanTides ocean = reduction.files().loading().get(station.name());
        return mean.add(ocean == null ? sum : sum.add(ocean.displacement(arguments, mean)));
    }

    private static Vector3D solidTides(
            EarthOrientation earth, SolarSystemState sky, BodiesElements arguments, Vector3D station) {
        return ScopedValue.where(SUN, earth.gcrsToItrs().applyTo(sky.sun()))
                .where(MOON, earth.gcrsToItrs().applyTo(sky.moon()))
                .call(() -> SOLID_TIDES.displacement(arguments, Station.ANY_FRAME, station));
    }

    private static PVCoordinatesProvider provider(ScopedValue<Vector3D> position) {
        return (date, _) -> new TimeStampedPVCoordinates(date, new PVCoordinates(position.get()));
    }

    /** Section 7.1.4, with the secular pole of 2018. Orekit lacks it. */
    private static Vector3D poleTide(EarthOrientation earth, Vector3D station) {
        double years = earth.tt().daysSinceJ2000() / Epoch.DAYS_PER_YEAR;
        double m1 = earth.poleXRad() / Iers.RADIANS_PER_ARCSECOND - (0.0550 + 0.001677 * years);
        double m2 = (0.3205 + 0.003460 * years) - earth.poleYRad() / Iers.RADIANS_PER_ARCSECOND;
        double longitude = station.getAlpha();
        double colatitude = Math.PI / 2 - station.getDelta();
        double inMeridian = m1 * Math.cos(longitude) + m2 * Math.sin(longitude);
        double acrossMeridian = m1 * Math.sin(longitude) - m2 * Math.cos(longitude);
        Vector3D up = station.normalize();
        Vector3D east = new Vector3D(longitude + Math.PI / 2, 0);
        return new Vector3D(
                -0.033 * Math.sin(2 * colatitude) * inMeridian,
                up,
                -0.009 * Math.cos(2 * colatitude) * inMeridian,
                east.crossProduct(up),
                0.009 * Math.cos(colatitude) * acrossMeridian,
                east);
    }
}
