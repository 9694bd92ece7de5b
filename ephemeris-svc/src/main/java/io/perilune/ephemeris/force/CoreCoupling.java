package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** Friction and pressure at the boundary between the Moon's fluid core and its mantle: equation 45 of Folkner et al. (2014). */
final class CoreCoupling implements Term {

    private static final Parameter FRICTION =
            Parameter.lunar("moon.core.friction", Unit.PER_DAY, "Friction at the core's boundary, over C (KVC)");

    @Override
    public String name() {
        return "core_coupling";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(FRICTION);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        LunarInertia inertia = LunarInertia.of(system);
        Vec core = system.coreSpin();
        Vec axis = Vec.constant(system.graph(), 0, 0, 1);
        Vec friction = core.minus(system.mantleSpin())
                .times(system.value(FRICTION).times(inertia.rigid().z().z()));
        Real oblateness = inertia.core().z().z().minus(inertia.core().x().x());
        Vec torque = friction.plus(axis.cross(core).times(oblateness.times(core.z())));
        sum.turnMantle(torque);
        sum.turnCore(torque.negate());
    }
}
