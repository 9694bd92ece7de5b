package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.List;

/**
 * A force or a torque. It states its equation once; the code that evaluates it and all its partial
 * derivatives follow from that. A new one is listed in {@link Terms}, and named by a preset.
 */
interface Term {

    /** What a model calls it to switch it off. */
    String name();

    /** The parameters that it declares. */
    default List<Parameter> parameters() {
        return List.of();
    }

    void addTo(Forces sum, SymbolicState system);

    /** The part of it that the integrator needs at every step. */
    default void addQuickPart(Forces sum, SymbolicState system) {
        addTo(sum, system);
    }

    /** The rest of its acceleration of one of the {@link Body#MASSES}, so weak and smooth that it is taken at the asteroids' longer step. */
    default Vec slowPart(Body body, SymbolicState system) {
        return system.zero();
    }
}
