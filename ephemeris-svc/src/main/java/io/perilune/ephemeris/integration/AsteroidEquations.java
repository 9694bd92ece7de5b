package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.AsteroidBelt;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The asteroids' equations of motion. They move slowly and pull weakly, so they take longer steps, between which their
 * pull on the other bodies is extrapolated. The slow parts of the other terms, and the Earth's pole, are taken with it.
 */
final class AsteroidEquations implements Equations {
    /** Of the Moon's steps in each of these. */
    static final int STEPS = 4;

    /** Of the corrector. */
    static final int ORDER = 5;

    /** The polynomial goes through so many of the last pulls. With six, its lag behind the Moon would add up to centimetres in two centuries. */
    static final int NODES = 9;

    /** Lagrange's, for each of the Moon's steps and each of the last pulls. */
    private static final double[][] WEIGHTS = IntStream.range(0, STEPS)
            .mapToObj(step -> Lagrange.weights(NODES, -(step + 1.0) / STEPS))
            .toArray(double[][]::new);

    private final double epochDays;
    private final AsteroidBelt attraction;
    private final Formulas.@Nullable Evaluator slowParts;
    private final Motion motion;
    private final State state;

    /** The latest first. */
    private final double[][] pulls = new double[NODES][];

    AsteroidEquations(Model model, Motion motion) {
        this.motion = motion;
        epochDays = model.epoch().daysSinceJ2000();
        attraction = new AsteroidBelt(
                model.dynamics(), model.inEquations(model.registry().asteroidMasses()), model::value);
        slowParts = model.planets().isPresent()
                ? null
                : model.dynamics().slowParts(model.termsOff()).evaluator(model::value);
        int all = 3 * model.registry().state().bodyCount();
        state = new State(all - Formulas.COORDINATES, all - Formulas.COORDINATES);
        double[] start = model.initialState();
        System.arraycopy(start, Formulas.COORDINATES, state.positions, 0, state.positions.length);
        System.arraycopy(start, all + Formulas.COORDINATES, state.rates, 0, state.rates.length);
    }

    void expect(int steps) {
        if (slowParts != null) {
            slowParts.expect(steps);
        }
    }

    State state() {
        return state;
    }

    /** The motion must be at the same time, and is told of the pulls. The corrector moves an asteroid by too little to change anything. */
    @Override
    public void evaluate(double days, State at, double[] derivatives, boolean again) {
        if (!again) {
            motion.prescribe(days);
            attraction.attract(
                    epochDays + days, motion.state().positions, at.positions, derivatives, motion.slowInputs());
            if (slowParts != null) {
                slowParts.evaluate(
                        epochDays + days, motion.state().positions, motion.state().rates, Formulas.COORDINATES);
                slowParts.copyOutputs(0, Formulas.SLOW_INPUTS - Formulas.PULLS, motion.slowInputs(), Formulas.PULLS);
            }
        }
    }

    /** Takes the pulls at the start, and at each of the Moon's steps that the corrector reaches back over. The older ones are extrapolated. */
    void startFrom(List<double[]> past) {
        for (int j = 0; j < NODES; j++) {
            double[] weights = Lagrange.weights(ORDER + 1, j);
            pulls[j] = new double[Formulas.SLOW_INPUTS];
            for (int k = 0; k <= ORDER; k++) {
                StormerCowell.addMultiple(pulls[j], weights[k], past.get(STEPS * k));
            }
        }
    }

    /** The arrays of the last pulls. */
    List<double[]> memory() {
        return List.of(pulls);
    }

    /** Keeps the pulls of the step that has just been taken. */
    void remember() {
        double[] oldest = pulls[NODES - 1];
        System.arraycopy(pulls, 0, pulls, 1, NODES - 1);
        System.arraycopy(motion.slowInputs(), 0, oldest, 0, oldest.length);
        pulls[0] = oldest;
    }

    /** Tells the motion of the pulls at its next step, when it has taken so many since the last of these. */
    void foresee(int stepsSince) {
        double[] w = WEIGHTS[stepsSince];
        double[] next = motion.slowInputs();
        Arrays.fill(next, 0);
        for (int j = 0; j < NODES; j += 3) {
            StormerCowell.addThree(next, w[j], pulls[j], w[j + 1], pulls[j + 1], w[j + 2], pulls[j + 2]);
        }
    }
}
