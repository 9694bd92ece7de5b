package io.perilune.common.frame;

import java.util.Map;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;

/** The turn from an ephemeris's principal axes of the Moon to the mean-Earth axes of maps, in arcseconds. */
public record MeanEarth(double aboutZ, double aboutY, double aboutX) {

    /**
     * NAIF's frame kernels give DE421's and DE440's, and Folkner et al. (2014) DE430's, which are up to 1.9 m from the axes of maps. The
     * others bring each nearest to DE421's mean-Earth axes, which maps use. Cassini's laws need none.
     */
    private static final Map<String, MeanEarth> BY_FAMILY = Map.of(
            "DE421",
            new MeanEarth(67.92, 78.56, 0.30),
            "DE430",
            new MeanEarth(67.573, 78.580, 0.285),
            "DE430.maps",
            new MeanEarth(67.734, 78.640, 0.306),
            "DE440",
            new MeanEarth(67.8526, 78.6944, 0.2785),
            "PERILUNE1",
            new MeanEarth(67.744, 78.705, 0.303),
            "MEAN_EARTH",
            new MeanEarth(0, 0, 0));

    public static Optional<MeanEarth> of(String family) {
        return Optional.ofNullable(BY_FAMILY.get(family));
    }

    /** The family's turn that comes nearest to the axes of maps. */
    public static Optional<MeanEarth> ofMaps(String family) {
        return of(family + ".maps").or(() -> of(family));
    }

    /** Of a name such as DE430.maps, whose suffix chooses one of a family's turns. */
    public static String family(String name) {
        return name.replaceFirst("\\..*", "");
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
