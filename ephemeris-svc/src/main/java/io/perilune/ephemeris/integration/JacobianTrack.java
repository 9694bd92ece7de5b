package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.Model;
import java.util.Arrays;

/**
 * The Jacobian along a motion, at each step of the variational equations. It is most of their work and changes smoothly, so it is evaluated at
 * every third step and interpolated between. That needs later steps too, so it is asked for a step only {@link #LAG} steps after it has been
 * told of it, or once the motion has ended. Near either end it is evaluated at every step. Not thread-safe.
 */
final class JacobianTrack {
    private static final int STEPS_APART = 3;

    /** Half of them are on either side. With 16, some partials would be out by a part in 10⁵ after 30 years. */
    private static final int NODES = 32;

    static final int LAG = STEPS_APART * NODES / 2;

    /** Lagrange's, for the first of the two steps between the middle nodes. Those for the second are the same in reverse. */
    private static final double[] WEIGHTS = Lagrange.weights(NODES, NODES / 2 - 1 + 1.0 / STEPS_APART);

    private final Formulas.Evaluator jacobian;
    private final double epochDays;
    private final double stepDays;

    /** The latest states and the latest nodes, each in a ring. */
    private final State[] states = new State[LAG + 1];

    private final double[][] nodes;
    private int last = -1;

    /** The mean of the entries at two steps between nodes, and what the first has over it. */
    private final double[] mean;

    private final double[] excess;

    /** The number of the first node that they are from. */
    private int summedFrom = -1;

    JacobianTrack(Model model, Jacobian formed, double stepDays) {
        jacobian = formed.formulas().evaluator(model::value);
        epochDays = model.epoch().daysSinceJ2000();
        this.stepDays = stepDays;
        nodes = new double[NODES + 1][formed.size()];
        mean = new double[formed.size()];
        excess = new double[formed.size()];
        Arrays.setAll(states, _ -> new State(Formulas.COORDINATES, Formulas.COORDINATES + Formulas.ROTATION));
    }

    void expect(int steps) {
        jacobian.expect(steps / STEPS_APART);
    }

    /** Takes the motion at the next step, which is at first the epoch. */
    void add(State motion) {
        State kept = states[++last % states.length];
        System.arraycopy(motion.positions, 0, kept.positions, 0, kept.positions.length);
        System.arraycopy(motion.rates, 0, kept.rates, 0, kept.rates.length);
        if (last % STEPS_APART == 0) {
            evaluate(last * stepDays, kept, node(last / STEPS_APART));
        }
    }

    /** The number of the last step that it has been told of. */
    int last() {
        return last;
    }

    /** Writes the entries at a step. */
    void at(int step, double[] entries) {
        int first = step / STEPS_APART - NODES / 2 + 1;
        if (step % STEPS_APART == 0) {
            System.arraycopy(node(step / STEPS_APART), 0, entries, 0, entries.length);
        } else if (first < 0 || first + NODES - 1 > last / STEPS_APART) {
            evaluate(step * stepDays, states[step % states.length], entries);
        } else {
            if (summedFrom != first) {
                sumFrom(first);
            }
            System.arraycopy(mean, 0, entries, 0, entries.length);
            StormerCowell.addMultiple(entries, step % STEPS_APART == 1 ? 1 : -1, excess);
        }
    }

    /** Writes the entries at any time since the epoch, and any state. */
    void evaluate(double days, State motion, double[] entries) {
        jacobian.evaluate(epochDays + days, motion.positions, motion.rates, Formulas.COORDINATES);
        jacobian.copyOutputs(0, entries.length, entries, 0);
    }

    private double[] node(int number) {
        return nodes[number % nodes.length];
    }

    /** One pass over the nodes serves both steps, which matters since the nodes hardly fit in the processor's cache. */
    private void sumFrom(int first) {
        summedFrom = first;
        Arrays.fill(mean, 0);
        Arrays.fill(excess, 0);
        for (int early = 0, late = NODES - 1; early < late; early++, late--) {
            addMirrored(node(first + early), WEIGHTS[early], node(first + late), WEIGHTS[late]);
        }
    }

    private void addMirrored(double[] early, double earlyWeight, double[] late, double lateWeight) {
        double even = (earlyWeight + lateWeight) / 2;
        double odd = (earlyWeight - lateWeight) / 2;
        for (int i = 0; i < mean.length; i++) {
            double x = early[i];
            double y = late[i];
            mean[i] += even * (x + y);
            excess[i] += odd * (x - y);
        }
    }
}
