package io.perilune.observables.displacement;

import io.perilune.common.frame.Iers;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.reduction.StationDisplacement;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.models.earth.displacement.TidalDisplacement;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/** The tides of the solid Earth, by Orekit (IERS Conventions 2010, 7.1.1). */
public final class SolidTides implements StationDisplacement {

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

    @Override
    public void addTo(Displacement sum, Site site) {
        Rotation toItrs = site.earth().gcrsToItrs();
        sum.add(ScopedValue.where(SUN, toItrs.applyTo(site.sky().sun()))
                .where(MOON, toItrs.applyTo(site.sky().moon()))
                .call(() -> SOLID_TIDES.displacement(site.tides(), Station.ANY_FRAME, site.itrf())));
    }

    private static PVCoordinatesProvider provider(ScopedValue<Vector3D> position) {
        return (date, _) -> new TimeStampedPVCoordinates(date, new PVCoordinates(position.get()));
    }
}
