package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import java.util.List;

/** Euler's equations for the Moon's mantle and core: equations 14, 34 and 35 of Folkner et al. (2014). */
final class LunarRotation {

    private LunarRotation() {}

    /** The rates of the Euler angles, of the mantle's spin and of the core's. */
    static List<Vec> rates(SymbolicState system, Forces sum, LunarInertia inertia) {
        Vec w = system.mantleSpin();
        Real theta = system.lunarAngles().y();
        Real psi = system.lunarAngles().z();
        Real phiRate = w.x().times(psi.sin()).plus(w.y().times(psi.cos())).over(theta.sin());
        Real thetaRate = w.x().times(psi.cos()).minus(w.y().times(psi.sin()));
        Vec onMantle = sum.mantleTorque()
                .minus(inertia.mantleRate().times(w))
                .minus(w.cross(inertia.mantle().times(w)));
        Vec onCore = sum.coreTorque().minus(w.cross(inertia.core().times(system.coreSpin())));
        return List.of(
                new Vec(phiRate, thetaRate, w.z().minus(phiRate.times(theta.cos()))),
                inertia.mantle().solve(onMantle),
                inertia.core().solve(onCore));
    }
}
