package io.perilune.ephemeris.integration;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** The self-starting method: Luther's sixth-order Runge-Kutta, in short steps. */
final class Starter {
    private static final int STEPS = 4;

    /** Equations with their state. They may read the states of the other parts, and what the parts before them have computed. */
    record Part(Equations equations, State state) {
        double[] derivatives(double days) {
            double[] derivatives = new double[state.rates.length];
            equations.evaluate(days, state, derivatives, false);
            return derivatives;
        }
    }

    private Starter() {}

    /** Moves the states in place, over at most one step of the main method. Time is counted afresh, since days from the epoch resolve only microseconds. */
    static void advance(List<Part> parts, double fromDays, double days) {
        advance(parts, fromDays, days, STEPS);
    }

    /** The same in so many steps. */
    static void advance(List<Part> parts, double fromDays, double days, int steps) {
        OrdinaryDifferentialEquation together = asFirstOrder(parts, fromDays);
        LutherIntegrator method = new LutherIntegrator(1);
        double[] flat = flat(parts);
        for (int i = 0; i < steps; i++) {
            flat = method.singleStep(together, i * days / steps, flat, (i + 1) * days / steps);
        }
        set(parts, flat);
    }

    /** The parts as Hipparchus takes them, with time counted from so many days. */
    static OrdinaryDifferentialEquation asFirstOrder(List<Part> parts, double fromDays) {
        int dimension = flat(parts).length;
        return new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public double[] computeDerivatives(double days, double[] flat) {
                set(parts, flat);
                DoubleBuffer rates = DoubleBuffer.allocate(dimension);
                parts.forEach(part -> rates.put(part.state.rates, 0, part.state.positions.length)
                        .put(part.derivatives(fromDays + days)));
                return rates.array();
            }
        };
    }

    static double[] flat(List<Part> parts) {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.state.flat()))
                .toArray();
    }

    private static void set(List<Part> parts, double[] flat) {
        DoubleBuffer values = DoubleBuffer.wrap(flat);
        parts.forEach(part -> values.get(part.state.positions).get(part.state.rates));
    }
}
