package io.perilune.observables.displacement;

import io.perilune.common.Parameter;
import io.perilune.common.frame.Iers;
import io.perilune.observables.core.Partials;
import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Correction;
import io.perilune.observables.reduction.Variation;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Additions to UT1, to the pole's x and y, and to the nutation's dX and dY. */
public record EopCorrection(Variation variation, List<Parameter> parameters) implements Correction {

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
    public double metres(Setting setting, Values values, Partials partials) {
        Vector3D byTurn = setting.toItrs(setting.observer().gcrs()).crossProduct(setting.gradient());
        Vector3D pole = setting.observer().earth().spin().normalize();
        double[] derivatives = {
            byTurn.dotProduct(setting.toItrs(setting.observer().earth().spin())) / 1000,
            -MAS * byTurn.getY(),
            -MAS * byTurn.getX(),
            MAS * byTurn.dotProduct(setting.toItrs(pole.crossProduct(Vector3D.PLUS_I))),
            MAS * byTurn.dotProduct(setting.toItrs(pole.crossProduct(Vector3D.PLUS_J)))
        };
        return variation.metres(parameters, derivatives, setting, values, partials);
    }
}
