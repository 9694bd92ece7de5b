package io.perilune.ephemeris.model;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.force.Dynamics;
import io.perilune.ephemeris.force.InitialState;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that an integration depends on.
 *
 * @param family the published ephemeris whose lunar frame it shares
 * @param stepsPerRow of its table
 * @param epoch when the initial state holds, in TDB
 * @param values of every parameter of the registry, by name, each in its own unit
 * @param planets where the Sun and the planets are read from, if they are not integrated
 */
public record Model(
        String family,
        int stepsPerRow,
        Registry registry,
        Epoch epoch,
        Map<String, Double> values,
        Set<String> termsOff,
        Optional<Ephemeris> planets) {

    public Dynamics dynamics() {
        return registry.state().dynamics();
    }

    public double value(Parameter parameter) {
        return Objects.requireNonNull(values.get(parameter.name()), parameter.name());
    }

    /** In the units of the equations. */
    public double[] inEquations(List<Parameter> parameters) {
        return parameters.stream()
                .mapToDouble(parameter -> value(parameter) * parameter.unit().inEquations())
                .toArray();
    }

    /** As {@link InitialState} lays it out. */
    public double[] initialState() {
        return registry.state().state(this::value);
    }

    public Model with(String name, double value) {
        return changed(registry, epoch, Map.of(registry.named(name).name(), value));
    }

    /** With many values changed at once. Each must be of a parameter that it has. */
    public Model with(Map<String, Double> changes) {
        changes.keySet().forEach(registry::named);
        return changed(registry, epoch, changes);
    }

    /** With other terms. The values give the parameters that those add, and any that the terms lack are passed over. */
    public Model withDynamics(Dynamics other, Map<String, Double> more) {
        return changed(
                new Registry(new InitialState(
                        other, registry.state().asteroids(), registry.state().elements())),
                epoch,
                more);
    }

    /** Starting from this state at another epoch. */
    public Model startingAt(Epoch newEpoch, double[] state) {
        return changed(registry, newEpoch, registry.state().conditions(state, this::value));
    }

    /** The same model, with its initial conditions as osculating elements or not. */
    public Model withElements(boolean elements) {
        if (elements == registry.state().elements()) {
            return this;
        }
        InitialState form = new InitialState(dynamics(), registry.state().asteroids(), elements);
        return changed(new Registry(form), epoch, form.conditions(initialState(), this::value));
    }

    public Model withPlanets(Ephemeris source) {
        return new Model(family, stepsPerRow, registry, epoch, values, termsOff, Optional.of(source));
    }

    public Model without(String term) {
        if (!dynamics().termNames().contains(term)) {
            throw new InvalidInputException(
                    Names.unknown("force term", term, dynamics().termNames()));
        }
        Set<String> off = new HashSet<>(termsOff);
        off.add(term);
        return new Model(family, stepsPerRow, registry, epoch, values, Set.copyOf(off), planets);
    }

    private Model changed(Registry newRegistry, Epoch newEpoch, Map<String, Double> changes) {
        Map<String, Double> all = new HashMap<>(values);
        all.putAll(changes);
        all.keySet().retainAll(newRegistry.all().stream().map(Parameter::name).collect(Collectors.toSet()));
        return new Model(family, stepsPerRow, newRegistry, newEpoch, Map.copyOf(all), termsOff, planets);
    }
}
