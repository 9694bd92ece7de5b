package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;

/** A term that is all {@link #slowPart}. */
interface SlowTerm extends Term {
    @Override
    Vec slowPart(Body body, SymbolicState system);

    @Override
    default void addQuickPart(Forces sum, SymbolicState system) {}

    @Override
    default void addTo(Forces sum, SymbolicState system) {
        Body.MASSES.forEach(body -> sum.accelerate(body, slowPart(body, system)));
    }
}
