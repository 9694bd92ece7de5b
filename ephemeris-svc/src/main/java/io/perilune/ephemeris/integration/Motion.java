package io.perilune.ephemeris.integration;

import io.perilune.common.InvalidInputException;
import io.perilune.ephemeris.force.AsteroidBelt;
import io.perilune.ephemeris.force.Dynamics;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.InitialState;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's equations of motion and variational equations, with time counted from its epoch. Not thread-safe. */
final class Motion implements Equations {

    /** In au/day and rad/day. The Moon's real orbit gives corrections under a millionth of this. */
    private static final double LARGEST_CORRECTION = 1e-9;

    private final Model model;
    private final double epochDays;
    private final Formulas.Evaluator equations;
    private final AsteroidBelt asteroids;
    private final @Nullable Variations variations;
    private final int partialCount;
    private final int rotationIndex;

    Motion(Model model, List<Parameter> partials) {
        this.model = model;
        epochDays = model.epoch().daysSinceJ2000();
        equations = Dynamics.equations(model.termsOff()).evaluator(model::value);
        asteroids = new AsteroidBelt(model.inEquations(model.registry().asteroidMasses()), model::value);
        variations = partials.isEmpty() ? null : new Variations(model, partials);
        partialCount = partials.size();
        rotationIndex =
                model.registry().state().positions().size() + (variations == null ? 0 : variations.positionCount());
    }

    State initialState() {
        InitialState names = model.registry().state();
        State state = new State(rotationIndex, rotationIndex + Formulas.ROTATION * (1 + partialCount));
        int count = names.positions().size();
        System.arraycopy(model.inEquations(names.positions()), 0, state.positions, 0, count);
        System.arraycopy(model.inEquations(names.velocities()), 0, state.rates, 0, count);
        System.arraycopy(model.inEquations(names.rotation()), 0, state.rates, rotationIndex, Formulas.ROTATION);
        if (variations != null) {
            variations.initialize(state, names);
        }
        return state;
    }

    /** The initial conditions that would start from this state. */
    Map<Parameter, Double> conditions(State state) {
        InitialState names = model.registry().state();
        Map<Parameter, Double> values = new HashMap<>();
        put(values, names.positions(), state.positions, 0);
        put(values, names.velocities(), state.rates, 0);
        put(values, names.rotation(), state.rates, rotationIndex);
        return values;
    }

    @Override
    public void evaluate(double days, State state, double[] derivatives, boolean again) {
        double sinceJ2000 = epochDays + days;
        equations.setAsteroidPulls(asteroids.attract(sinceJ2000, state.positions, derivatives));
        equations.evaluate(sinceJ2000, state.positions, state.rates, rotationIndex);
        equations.copyOutputs(0, Formulas.COORDINATES, derivatives, 0);
        equations.copyOutputs(Formulas.COORDINATES, Formulas.ROTATION, derivatives, rotationIndex);
        if (variations != null) {
            variations.evaluate(sinceJ2000, state, derivatives, again);
        }
    }

    void tabulate(State state, TabulatedEphemeris.Tables tables, int row) {
        for (int i = 0; i < Formulas.COORDINATES; i++) {
            tables.positions().set(row, i, Unit.KM_PER_AU * state.positions[i]);
        }
        for (int i = 0; i < 3; i++) {
            tables.angles().set(row, i, state.rates[rotationIndex + i]);
        }
        if (variations != null) {
            variations.tabulate(state, tables.partials(), row);
        }
    }

    /** Refuses a motion that the fixed step cannot follow, or that is not a number. */
    void requireSound(StormerCowell integrator, double days) {
        for (int i = 0; i < Formulas.COORDINATES + Formulas.ROTATION; i++) {
            int rate = i < Formulas.COORDINATES ? i : rotationIndex + i - Formulas.COORDINATES;
            if (!(Math.abs(integrator.correction(rate)) <= LARGEST_CORRECTION)) {
                String what = i < Formulas.COORDINATES
                        ? "the orbit of " + Body.INTEGRATED.get(i / 3).title()
                        : "the Moon's rotation";
                throw new InvalidInputException("the integration of " + what + " breaks down at "
                        + model.epoch().plusDays(days) + ": the parameter values are too far from the real ones");
            }
        }
    }

    private static void put(Map<Parameter, Double> values, List<Parameter> names, double[] source, int first) {
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), source[first + i] / names.get(i).unit().inEquations());
        }
    }
}
