package io.perilune.ephemeris.force;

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
}
