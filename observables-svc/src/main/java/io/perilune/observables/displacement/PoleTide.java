package io.perilune.observables.displacement;

import io.perilune.common.frame.Iers;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.EarthOrientation;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The pole tide (IERS Conventions 2010, 7.1.4), about the secular pole of 2018. Orekit lacks it. */
public final class PoleTide implements StationDisplacement {

    @Override
    public void addTo(Displacement sum, Site site) {
        EarthOrientation earth = site.earth();
        Vector3D station = site.itrf();
        double years = earth.tt().daysSinceJ2000() / Epoch.DAYS_PER_YEAR;
        double m1 = earth.poleXRad() / Iers.RADIANS_PER_ARCSECOND - (0.0550 + 0.001677 * years);
        double m2 = (0.3205 + 0.003460 * years) - earth.poleYRad() / Iers.RADIANS_PER_ARCSECOND;
        double longitude = station.getAlpha();
        double colatitude = Math.PI / 2 - station.getDelta();
        double inMeridian = m1 * Math.cos(longitude) + m2 * Math.sin(longitude);
        double acrossMeridian = m1 * Math.sin(longitude) - m2 * Math.cos(longitude);
        Vector3D up = station.normalize();
        Vector3D east = new Vector3D(longitude + Math.PI / 2, 0);
        sum.add(new Vector3D(
                -0.033 * Math.sin(2 * colatitude) * inMeridian,
                up,
                -0.009 * Math.cos(2 * colatitude) * inMeridian,
                east.crossProduct(up),
                0.009 * Math.cos(colatitude) * acrossMeridian,
                east));
    }
}
