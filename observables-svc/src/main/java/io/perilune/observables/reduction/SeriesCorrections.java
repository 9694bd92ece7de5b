package io.perilune.observables.reduction;

import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How a series' star catalogue is turned, and where its observers saw the centre of a lit disc (Slade 1971, III.A.1). */
public record SeriesCorrections(Parameter equinox, Parameter equator, Parameter declination, List<Parameter> phase) {

    private static final int PHASE_TERMS = 4;

    public static SeriesCorrections of(String series) {
        String prefix = "series." + series + ".";
        return new SeriesCorrections(
                new Parameter(prefix + "equinox", "arcsec", "Delta E: added to each right ascension", 0),
                new Parameter(prefix + "equator", "arcsec", "Delta I: turn of the equator about the equinox", 0),
                new Parameter(prefix + "declination", "arcsec", "Delta phi: added to each declination", 0),
                IntStream.range(0, PHASE_TERMS)
                        .mapToObj(n -> new Parameter(
                                prefix + "phase" + n,
                                "1",
                                "Shift toward the Sun, in diameters, times cos " + n + " x phase angle",
                                0))
                        .toList());
    }

    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(equinox, equator, declination), phase.stream())
                .toList();
    }

    /** What the catalogue adds to a right ascension, in radians. The row takes its derivatives. */
    public double inRightAscension(Vector3D place, Values values, Partials partials) {
        return sum(equinox, -Math.cos(place.getAlpha()) * Math.tan(place.getDelta()), values, partials);
    }

    /** The same for a declination. The thesis prints cos α here, but the equator turns about the equinox. */
    public double inDeclination(Vector3D place, Values values, Partials partials) {
        return sum(declination, Math.sin(place.getAlpha()), values, partials);
    }

    private double sum(Parameter constant, double byEquator, Values values, Partials partials) {
        partials.add(constant, Iers.RADIANS_PER_ARCSECOND);
        partials.add(equator, Iers.RADIANS_PER_ARCSECOND * byEquator);
        return Iers.RADIANS_PER_ARCSECOND * (values.of(constant) + byEquator * values.of(equator));
    }
}
