package io.perilune.ephemeris.model;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.ephemeris.force.InitialState;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every parameter of a model. */
public final class Registry {

    private final InitialState state;
    private final List<Parameter> asteroidMasses;
    private final Map<String, Parameter> byName = new LinkedHashMap<>();

    public Registry(InitialState state) {
        this.state = state;
        asteroidMasses = state.asteroids().stream()
                .map(number ->
                        Parameter.fixed("asteroid." + number + ".gm", Unit.KM3_PER_SECOND2, "GM of asteroid " + number))
                .toList();
        List<Parameter> all = new ArrayList<>(state.ofBody(0));
        all.addAll(state.rotation());
        all.addAll(state.dynamics().parameters());
        IntStream.range(1, state.bodyCount()).forEach(body -> all.addAll(state.ofBody(body)));
        all.addAll(asteroidMasses);
        all.forEach(parameter -> byName.put(parameter.name(), parameter));
    }

    public List<Parameter> all() {
        return List.copyOf(byName.values());
    }

    public InitialState state() {
        return state;
    }

    public List<Parameter> asteroidMasses() {
        return asteroidMasses;
    }

    public Parameter named(String name) {
        Parameter parameter = byName.get(name);
        if (parameter == null) {
            throw new InvalidInputException(Names.unknown("parameter", name, byName.keySet()));
        }
        return parameter;
    }

    /** The parameters that give the state at the epoch. */
    public List<Parameter> initialConditions() {
        return Stream.concat(IntStream.range(0, state.bodyCount()).mapToObj(state::ofBody), Stream.of(state.rotation()))
                .flatMap(List::stream)
                .toList();
    }
}
