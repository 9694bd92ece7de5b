package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.observables.core.Gravity;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.BodyTide;
import io.perilune.observables.reduction.Correction;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;

/** The Earth's Love numbers of degree 2. {@link EarthSite} has the tide for their nominal values, and this adds any change (IERS 2010, 7.5). */
public record LoveNumbers() implements Correction {

    private static final Parameter H2 =
            new Parameter("earth.tide.h2", "1", "Vertical Love number of the Earth, in laser ranges", 0.6078);
    private static final Parameter L2 =
            new Parameter("earth.tide.l2", "1", "Horizontal Love number of the Earth, in laser ranges", 0.0847);

    @Override
    public List<Parameter> parameters() {
        return List.of(H2, L2);
    }

    @Override
    public double metres(Setting setting, Values values, Partials partials) {
        BodyTide tide = new BodyTide(
                Gravity.GM_EARTH,
                Constants.IERS2010_EARTH_EQUATORIAL_RADIUS,
                setting.observer().gcrs().normalize());
        Vector3D moon = setting.sky().moon();
        Vector3D sun = setting.sky().sun();
        double byH2 = setting.gradient()
                .dotProduct(
                        setting.toItrs(tide.vertical(Gravity.GM_MOON, moon).add(tide.vertical(Gravity.GM_SUN, sun))));
        double byL2 = setting.gradient()
                .dotProduct(setting.toItrs(
                        tide.horizontal(Gravity.GM_MOON, moon).add(tide.horizontal(Gravity.GM_SUN, sun))));
        partials.add(H2, byH2);
        partials.add(L2, byL2);
        return (values.of(H2) - H2.value()) * byH2 + (values.of(L2) - L2.value()) * byL2;
    }
}
