package io.perilune.ephemeris.model;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.force.Dynamics;
import io.perilune.ephemeris.system.Parameter;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * All that an integration depends on.
 *
 * @param family the published ephemeris whose lunar frame it shares
 * @param epoch when the initial state holds, in TDB
 * @param values of every parameter of the registry, each in its own unit
 */
public record Model(
        String family, Registry registry, Epoch epoch, Map<Parameter, Double> values, Set<String> termsOff) {

    public double value(Parameter parameter) {
        return Objects.requireNonNull(values.get(parameter), parameter.name());
    }

    /** In the units of the equations. */
    public double[] inEquations(List<Parameter> parameters) {
        return parameters.stream()
                .mapToDouble(parameter -> value(parameter) * parameter.unit().inEquations())
                .toArray();
    }

    public Model with(String name, double value) {
        return at(epoch, Map.of(registry.named(name), value));
    }

    /** With another epoch and some other values. Nothing is integrated. */
    public Model at(Epoch newEpoch, Map<Parameter, Double> changes) {
        Map<Parameter, Double> changed = new HashMap<>(values);
        changed.putAll(changes);
        return new Model(family, registry, newEpoch, Collections.unmodifiableMap(changed), termsOff);
    }

    public Model without(String term) {
        if (!Dynamics.TERM_NAMES.contains(term)) {
            throw new InvalidInputException(Names.unknown("force term", term, Dynamics.TERM_NAMES));
        }
        Set<String> off = new HashSet<>(termsOff);
        off.add(term);
        return new Model(family, registry, epoch, values, Set.copyOf(off));
    }
}
