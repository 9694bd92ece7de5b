package io.perilune.ephemeris.integration;

import io.perilune.common.classical.Koziel;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.StateVector;

/** Writes into a state what a model does not integrate: planets from a file, and a Moon that turns by Cassini's laws. */
final class Prescribed {

    private final Model model;
    private final double epochDays;
    private final Koziel koziel = new Koziel();
    private final double[] planets = new double[2 * Formulas.COORDINATES];

    Prescribed(Model model) {
        this.model = model;
        epochDays = model.epoch().daysSinceJ2000();
    }

    /** Reading a file allocates, so it is done once a step. */
    void planets(double days, State state, boolean again) {
        if (model.planets().isEmpty()) {
            return;
        }
        for (int index = 1; !again && index < Body.INTEGRATED.size(); index++) {
            StateVector km = model.planets()
                    .get()
                    .state(
                            Body.INTEGRATED.get(index),
                            Body.SOLAR_SYSTEM_BARYCENTER,
                            model.epoch().plusDays(days));
            System.arraycopy(km.position().scalarMultiply(Unit.KM.inEquations()).toArray(), 0, planets, 3 * index, 3);
            System.arraycopy(
                    km.velocity()
                            .scalarMultiply(Unit.KM_PER_SECOND.inEquations())
                            .toArray(),
                    0,
                    planets,
                    Formulas.COORDINATES + 3 * index,
                    3);
        }
        System.arraycopy(planets, 3, state.positions, 3, Formulas.COORDINATES - 3);
        System.arraycopy(planets, Formulas.COORDINATES + 3, state.rates, 3, Formulas.COORDINATES - 3);
    }

    /** The forces have these angles as expressions of the time, so only the table needs them. */
    void angles(double days, State state, int at) {
        if (!model.dynamics().integratesRotation()) {
            koziel.angles(epochDays + days, state.rates, at);
        }
    }
}
