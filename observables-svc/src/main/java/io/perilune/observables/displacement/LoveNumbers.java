package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.reduction.BodyTide;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;

/** The Earth's Love numbers of degree 2. {@link EarthSite} has the tide for their nominal values, and this adds any change (IERS 2010, 7.5). */
public record LoveNumbers() implements StationDisplacement {

    private static final Parameter H2 =
            new Parameter("earth.tide.h2", "1", "Vertical Love number of the Earth", 0.6078);
    private static final Parameter L2 =
            new Parameter("earth.tide.l2", "1", "Horizontal Love number of the Earth", 0.0847);

    @Override
    public List<Parameter> parameters() {
        return List.of(H2, L2);
    }

    @Override
    public void addTo(Displacement sum, Site site) {
        BodyTide tide = new BodyTide(
                Gravity.GM_EARTH,
                Constants.IERS2010_EARTH_EQUATORIAL_RADIUS,
                site.itrf().normalize());
        Vector3D moon = site.earth().gcrsToItrs().applyTo(site.sky().moon());
        Vector3D sun = site.earth().gcrsToItrs().applyTo(site.sky().sun());
        sum.addChange(H2, tide.vertical(Gravity.GM_MOON, moon).add(tide.vertical(Gravity.GM_SUN, sun)));
        sum.addChange(L2, tide.horizontal(Gravity.GM_MOON, moon).add(tide.horizontal(Gravity.GM_SUN, sun)));
    }
}
