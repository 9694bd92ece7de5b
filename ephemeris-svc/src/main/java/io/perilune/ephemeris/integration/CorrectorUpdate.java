package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.Model;
import java.util.List;

/**
 * What a corrector's small change of the state does to the derivatives. Besides the {@link CentralForce}, only the Moon's
 * free rotation responds enough to matter, so its Jacobian stands in for a second evaluation of the forces. Without it the method
 * would be unstable.
 */
final class CorrectorUpdate {
    private final Formulas.Evaluator jacobian;
    private final int[] outputs;
    private final int[] derivatives;
    private final int[] variables;
    private final double[] before = new double[2 * 3 + Formulas.ROTATION];
    private final double[] change = new double[before.length];

    CorrectorUpdate(Model model) {
        Jacobian quick = model.dynamics().quickJacobian();
        jacobian = quick.formulas().evaluator(model::value);
        List<Jacobian.Entry> entries = quick.matrices().getFirst().entries();
        outputs = entries.stream().mapToInt(Jacobian.Entry::output).toArray();
        derivatives = entries.stream()
                .map(Jacobian.Entry::row)
                .mapToInt(row -> row < 3 ? row : Formulas.COORDINATES + row - 3)
                .toArray();
        variables = entries.stream().mapToInt(Jacobian.Entry::column).toArray();
    }

    void expect(int steps) {
        jacobian.expect(steps);
    }

    void measureFrom(State state) {
        gather(state, before);
    }

    void addTo(double[] sums, double daysSinceJ2000, State state) {
        gather(state, change);
        for (int i = 0; i < change.length; i++) {
            change[i] -= before[i];
        }
        jacobian.evaluate(daysSinceJ2000, state.positions, state.rates, Formulas.COORDINATES);
        for (int k = 0; k < derivatives.length; k++) {
            sums[derivatives[k]] += jacobian.output(outputs[k]) * change[variables[k]];
        }
    }

    /** In the order of the Jacobian's columns. */
    private static void gather(State state, double[] lunar) {
        System.arraycopy(state.positions, 0, lunar, 0, 3);
        System.arraycopy(state.rates, 0, lunar, 3, 3);
        System.arraycopy(state.rates, Formulas.COORDINATES, lunar, 6, Formulas.ROTATION);
    }
}
