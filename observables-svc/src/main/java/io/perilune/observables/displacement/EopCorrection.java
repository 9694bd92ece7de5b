package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.observables.reduction.Displacement;
import io.perilune.observables.reduction.StationDisplacement;
import io.perilune.observables.reduction.Variation;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Additions to UT1, to the pole's x and y, and to the nutation's dX and dY. */
public record EopCorrection(Variation variation, List<Parameter> parameters) implements StationDisplacement {

    private static final double MAS = Iers.RADIANS_PER_ARCSECOND / 1000;

    public static EopCorrection of(String name, Variation variation) {
        return new EopCorrection(
                variation,
                Stream.of("ut1", "x_pole", "y_pole", "dx", "dy")
                        .flatMap(part -> variation
                                .parameters(
                                        "eop." + name + "." + part,
                                        part.equals("ut1") ? "ms" : "mas",
                                        "Added to the EOP's " + part)
                                .stream())
                        .toList());
    }

    /** Each turns the station about an axis (IERS 2010, 5.4). */
    @Override
    public void addTo(Displacement sum, Site site) {
        Rotation toItrs = site.earth().gcrsToItrs();
        Vector3D pole = site.earth().spin().normalize();
        variation.addTo(
                sum,
                site,
                parameters,
                Stream.of(
                                toItrs.applyTo(site.earth().spin()).scalarMultiply(1.0 / 1000),
                                Vector3D.PLUS_J.scalarMultiply(-MAS),
                                Vector3D.PLUS_I.scalarMultiply(-MAS),
                                toItrs.applyTo(pole.crossProduct(Vector3D.PLUS_I))
                                        .scalarMultiply(MAS),
                                toItrs.applyTo(pole.crossProduct(Vector3D.PLUS_J))
                                        .scalarMultiply(MAS))
                        .map(turn -> turn.crossProduct(site.itrf()))
                        .toList());
    }
}
