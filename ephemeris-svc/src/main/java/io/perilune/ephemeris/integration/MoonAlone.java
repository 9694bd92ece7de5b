package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Formulas;
import java.util.List;

/** A {@link Motion} whose planets come from a file, with only the Moon's orbit and rotation left for the integrator to carry. */
final class MoonAlone implements Equations {

    private final Motion motion;
    private final State state;
    private final double[] all = new double[Formulas.COORDINATES + Formulas.ROTATION];

    private MoonAlone(Motion motion) {
        this.motion = motion;
        state = new State(3, 3 + Formulas.ROTATION, motion.state().remainders);
        System.arraycopy(motion.state().positions, 0, state.positions, 0, 3);
        pick(motion.state().rates, state.rates);
    }

    /** The past is that of the whole motion. */
    static StormerCowell integrator(Motion motion, double stepDays, List<double[]> past) {
        MoonAlone moon = new MoonAlone(motion);
        return new StormerCowell(
                moon,
                moon.state,
                stepDays,
                past.stream()
                        .map(all -> pick(all, new double[moon.state.rates.length]))
                        .toList());
    }

    /** It leaves the motion's state up to date. */
    @Override
    public void evaluate(double days, State at, double[] derivatives, boolean again) {
        State whole = motion.state();
        System.arraycopy(at.positions, 0, whole.positions, 0, 3);
        System.arraycopy(at.rates, 0, whole.rates, 0, 3);
        System.arraycopy(at.rates, 3, whole.rates, Formulas.COORDINATES, Formulas.ROTATION);
        motion.evaluate(days, whole, all, again);
        pick(all, derivatives);
    }

    /** Writes the Moon's among the motion's rates, or among their derivatives. */
    private static double[] pick(double[] rates, double[] lunar) {
        System.arraycopy(rates, 0, lunar, 0, 3);
        System.arraycopy(rates, Formulas.COORDINATES, lunar, 3, Formulas.ROTATION);
        return lunar;
    }
}
