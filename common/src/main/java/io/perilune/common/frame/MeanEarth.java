package io.perilune.common.frame;

import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;

/** The turn from an ephemeris's principal axes of the Moon to the mean-Earth axes of maps, in arcseconds. */
public record MeanEarth(double aboutZ, double aboutY, double aboutX) {

    /** NAIF's frame kernels give DE421's and DE440's, and Folkner et al. (2014) DE430's. Ours brings perilune1 nearest to DE421's mean-Earth axes over 2000 to 2030. Cassini's laws need none. */
    private static final Map<String, MeanEarth> BY_FAMILY = Map.of(
            "DE421",
            new MeanEarth(67.92, 78.56, 0.30),
            "DE430",
            new MeanEarth(67.573, 78.580, 0.285),
            "DE440",
            new MeanEarth(67.8526, 78.6944, 0.2785),
            "PERILUNE1",
            new MeanEarth(67.744, 78.705, 0.303),
            "MEAN_EARTH",
            new MeanEarth(0, 0, 0));

    public static Optional<MeanEarth> of(String family) {
        return Optional.ofNullable(BY_FAMILY.get(family));
    }

    /** The turn to DE421's mean-Earth axes, which maps use. DE430's own are up to 1.9 m from those, so it has angles that were aligned with them. */
    public static Optional<MeanEarth> ofMaps(String family) {
        return family.equals("DE430") ? Optional.of(new MeanEarth(67.734, 78.640, 0.306)) : of(family);
    }

    public Rotation fromPrincipalAxes() {
        return new Rotation(
                RotationOrder.ZYX,
                RotationConvention.FRAME_TRANSFORM,
                -aboutZ * Iers.RADIANS_PER_ARCSECOND,
                -aboutY * Iers.RADIANS_PER_ARCSECOND,
                -aboutX * Iers.RADIANS_PER_ARCSECOND);
    }
}
