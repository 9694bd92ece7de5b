package io.perilune.ephemeris.integration;

import java.util.Arrays;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** The self-starting method: Luther's sixth-order Runge-Kutta, in short steps. */
final class Starter {

    private static final int STEPS = 4;

    private Starter() {}

    /** Moves the state in place, over at most one step of the main method. */
    static void advance(Equations equations, State state, double fromDays, double toDays) {
        int positions = state.positions.length;
        double[] derivatives = new double[state.rates.length];
        OrdinaryDifferentialEquation firstOrder = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return positions + derivatives.length;
            }

            @Override
            public double[] computeDerivatives(double days, double[] flat) {
                state.set(flat);
                equations.evaluate(days, state, derivatives, false);
                double[] flatRates = Arrays.copyOf(state.rates, getDimension());
                System.arraycopy(derivatives, 0, flatRates, positions, derivatives.length);
                return flatRates;
            }
        };
        double step = (toDays - fromDays) / STEPS;
        LutherIntegrator method = new LutherIntegrator(1);
        double[] flat = state.flat();
        for (int i = 0; i < STEPS; i++) {
            flat = method.singleStep(firstOrder, fromDays + i * step, flat, fromDays + (i + 1) * step);
        }
        state.set(flat);
    }
}
