package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** The Earth's pole as DE430 has it: IAU 1976 precession, the 18.6-year nutation, and a fitted offset and drift. */
final class EarthPole {

    private static final Parameter X =
            Parameter.lunar("earth.pole.x", Unit.ARCSECOND, "Turn of the Earth's pole about x, at J2000 (ROTEX)");
    private static final Parameter Y =
            Parameter.lunar("earth.pole.y", Unit.ARCSECOND, "Turn of the Earth's pole about y, at J2000 (ROTEY)");
    private static final Parameter X_RATE =
            Parameter.lunar("earth.pole.x_rate", Unit.ARCSECOND_PER_YEAR, "Rate of earth.pole.x (DROTEX)");
    private static final Parameter Y_RATE =
            Parameter.lunar("earth.pole.y_rate", Unit.ARCSECOND_PER_YEAR, "Rate of earth.pole.y (DROTEY)");

    static final List<Parameter> PARAMETERS = List.of(X, Y, X_RATE, Y_RATE);

    private EarthPole() {}

    /** A unit vector in the ICRF. */
    static Vec of(SymbolicState system) {
        Real centuries = system.days().times(1 / (100 * Epoch.DAYS_PER_YEAR));
        Real node = arcseconds(centuries, 450_160.280, -6_962_890.539, 7.455, 0.008);
        Real meanObliquity = arcseconds(centuries, 84_381.448, -46.815, -0.00059, 0.001813);
        Real nutation = arcseconds(node.sin(), 0, -17.1996);
        Real obliquity = meanObliquity.plus(arcseconds(node.cos(), 0, 9.2025));
        Real zeta = arcseconds(centuries, 0, 2306.2181, 0.30188, 0.017998);
        Real theta = arcseconds(centuries, 0, 2004.3109, -0.42665, -0.041833);
        Real z = arcseconds(centuries, 0, 2306.2181, 1.09468, 0.018203);

        Vec pole =
                new Vec(nutation.sin().times(obliquity.sin()), nutation.cos().times(obliquity.sin()), obliquity.cos());
        for (Mat turn : List.of(
                Mat.rotationX(meanObliquity.negate()),
                Mat.rotationY(system.value(Y)
                        .plus(system.value(Y_RATE).times(system.days()))
                        .negate()),
                Mat.rotationX(system.value(X)
                        .plus(system.value(X_RATE).times(system.days()))
                        .negate()),
                Mat.rotationZ(z),
                Mat.rotationY(theta.negate()),
                Mat.rotationZ(zeta))) {
            pole = turn.times(pole);
        }
        return pole;
    }

    private static Real arcseconds(Real argument, double... coefficients) {
        return argument.polynomial(coefficients).times(Unit.ARCSECOND.inEquations());
    }
}
