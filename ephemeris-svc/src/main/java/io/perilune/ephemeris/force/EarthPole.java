package io.perilune.ephemeris.force;

import com.google.common.primitives.Doubles;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** The Earth's pole as JPL's ephemerides have it: precession, the 18.6-year nutation, and a fitted offset and drift. */
final class EarthPole {

    /** The obliquity and the angles ζ, θ and z, as series in arcseconds and Julian centuries from J2000. */
    record Precession(List<Double> obliquity, List<Double> zeta, List<Double> theta, List<Double> z) {

        /** That of DE430. */
        static final Precession IAU_1976 = new Precession(
                List.of(84_381.448, -46.815, -0.00059, 0.001813),
                List.of(0.0, 2306.2181, 0.30188, 0.017998),
                List.of(0.0, 2004.3109, -0.42665, -0.041833),
                List.of(0.0, 2306.2181, 1.09468, 0.018203));

        /** Capitaine, Wallace and Chapront (2003). Within a few centuries it stands in for Vondrák's, which DE440 has. */
        static final Precession IAU_2006 = new Precession(
                List.of(84_381.406, -46.836769, -0.0001831, 0.0020034, -5.76e-7, -4.34e-8),
                List.of(2.650545, 2306.083227, 0.2988499, 0.01801828, -5.971e-6, -3.173e-7),
                List.of(0.0, 2004.191903, -0.4294934, -0.04182264, -7.089e-6, -1.274e-7),
                List.of(-2.650545, 2306.077181, 1.0927348, 0.01826837, -2.8596e-5, -2.904e-7));
    }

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
        Precession precession = system.dynamics().earthFigure().precession();
        Real centuries = system.days().times(1 / (100 * Epoch.DAYS_PER_YEAR));
        Real node = arcseconds(centuries, 450_160.280, -6_962_890.539, 7.455, 0.008);
        Real meanObliquity = arcseconds(centuries, precession.obliquity);
        Real nutation = arcseconds(node.sin(), 0, -17.1996);
        Real obliquity = meanObliquity.plus(arcseconds(node.cos(), 0, 9.2025));
        Real zeta = arcseconds(centuries, precession.zeta);
        Real theta = arcseconds(centuries, precession.theta);
        Real z = arcseconds(centuries, precession.z);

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

    private static Real arcseconds(Real argument, List<Double> coefficients) {
        return arcseconds(argument, Doubles.toArray(coefficients));
    }
}
