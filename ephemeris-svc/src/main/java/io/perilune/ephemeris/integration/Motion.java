package io.perilune.ephemeris.integration;

import io.perilune.common.InvalidInputException;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.TabulatedEphemeris;

/** The equations of the Moon, its rotation, the Sun and the planets, with time counted from a model's epoch. Not thread-safe. */
final class Motion implements Equations {
    /** In au/day and rad/day. The Moon's real orbit gives corrections under a millionth of this. */
    private static final double LARGEST_CORRECTION = 1e-9;

    private static final int COORDINATES = Formulas.COORDINATES;
    private static final int CENTRAL_GM = COORDINATES + Formulas.ROTATION;

    private final Model model;
    private final double epochDays;
    private final Formulas.Evaluator equations;
    private final Prescribed prescribed;
    private final CorrectorUpdate update;
    private final State state = new State(COORDINATES, COORDINATES + Formulas.ROTATION, new Remainders(3));
    private final double[] slowInputs = new double[Formulas.SLOW_INPUTS];

    Motion(Model model) {
        this.model = model;
        epochDays = model.epoch().daysSinceJ2000();
        equations = model.dynamics()
                .equations(model.termsOff(), model.planets().isEmpty())
                .evaluator(model::value);
        prescribed = new Prescribed(model);
        update = new CorrectorUpdate(model);
        double[] start = model.initialState();
        int all = 3 * model.registry().state().bodyCount();
        System.arraycopy(start, 0, state.positions, 0, COORDINATES);
        System.arraycopy(start, all, state.rates, 0, COORDINATES);
        System.arraycopy(start, 2 * all, state.rates, COORDINATES, Formulas.ROTATION);
        prescribe(0);
    }

    /** It starts as the model's. */
    State state() {
        return state;
    }

    /** The {@link Formulas#SLOW_INPUTS}, which are written here before an evaluation. */
    double[] slowInputs() {
        return slowInputs;
    }

    void expect(int steps) {
        equations.expect(steps);
        update.expect(steps);
    }

    /** Writes planets that come from a file into the state. */
    void prescribe(double days) {
        prescribed.planets(days, state);
    }

    @Override
    public void evaluate(double days, State at, double[] derivatives, boolean again) {
        if (again) {
            equations.copyOutputs(0, 3, derivatives, 0);
            CentralForce.add(equations.output(CENTRAL_GM), at.positions, derivatives, at.remainders);
            update.addTo(derivatives, epochDays + days, at);
            return;
        }
        prescribed.planets(days, at);
        update.measureFrom(at);
        equations.setSlowInputs(slowInputs);
        equations.evaluate(epochDays + days, at.positions, at.rates, COORDINATES);
        equations.copyOutputs(0, derivatives.length, derivatives, 0);
        CentralForce.addRoughly(equations.output(CENTRAL_GM), at.positions, derivatives);
    }

    void tabulate(double days, TabulatedEphemeris ephemeris, int row) {
        prescribed.angles(days, state, COORDINATES);
        for (int i = 0; i < COORDINATES; i++) {
            ephemeris.positions().set(row, i, Unit.KM_PER_AU * state.positions[i]);
        }
        for (int i = 0; i < 3; i++) {
            ephemeris.angles().set(row, i, state.rates[COORDINATES + i]);
        }
    }

    /** Refuses a motion that the fixed step cannot follow, or that is not a number. */
    void requireSound(StormerCowell integrator, double days) {
        int coordinates = model.planets().isEmpty() ? COORDINATES : 3;
        for (int i = 0; i < coordinates + Formulas.ROTATION; i++) {
            if (!(Math.abs(integrator.correction(i)) <= LARGEST_CORRECTION)) {
                String what = i < coordinates
                        ? "the orbit of " + Body.INTEGRATED.get(i / 3).title()
                        : "the Moon's rotation";
                throw new InvalidInputException("the integration of " + what + " breaks down at "
                        + model.epoch().plusDays(days) + ": the parameter values are too far from the real ones");
            }
        }
    }
}
