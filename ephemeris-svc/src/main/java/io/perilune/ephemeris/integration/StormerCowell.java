package io.perilune.ephemeris.integration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The predictor-corrector of Slade (1971, IV.A): Störmer and Cowell's formulas for positions, and Adams's
 * for velocities and the equations of first order, with two evaluations a step. Hipparchus has no method
 * for equations of second order.
 *
 * <p>It is in summed form, in backward differences, and its sums are compensated. With coefficients rounded
 * in ordinate form, round-off would move the Moon by metres in two centuries. A step allocates nothing.
 */
final class StormerCowell {

    private static final int HIGHEST_ORDER = 11;

    /** The series of -∇ / ln(1 - ∇) and of its square correct; their running sums predict. */
    private static final double[] ADAMS_MOULTON = new double[HIGHEST_ORDER + 3];

    private static final double[] COWELL = new double[HIGHEST_ORDER + 3];
    private static final double[] ADAMS_BASHFORTH;
    private static final double[] STORMER;

    static {
        for (int k = 0; k < ADAMS_MOULTON.length; k++) {
            ADAMS_MOULTON[k] = k == 0 ? 1 : 0;
            for (int j = 0; j < k; j++) {
                ADAMS_MOULTON[k] -= ADAMS_MOULTON[j] / (k + 1 - j);
            }
            for (int j = 0; j <= k; j++) {
                COWELL[k] += ADAMS_MOULTON[j] * ADAMS_MOULTON[k - j];
            }
        }
        ADAMS_BASHFORTH = runningSums(ADAMS_MOULTON);
        STORMER = runningSums(COWELL);
    }

    private final Equations equations;
    private final double step;
    private final int order;
    private final State state;
    private final double[][] differences;
    private final double[] derivatives;
    private final double[] extrapolated;
    /** For the positions that have remainders, what the predictor added to the large part of the sum. */
    private final double[] predicted;

    private final CompensatedSum firstSum;
    private final CompensatedSum secondSum;
    private long steps;

    /**
     * Starts at time 0, and moves the state in place.
     *
     * @param step in days, negative to go backward
     * @param past the derivatives at the start and at the steps before it. The corrector uses all their differences, and the predictor all but the highest
     */
    StormerCowell(Equations equations, State start, double step, List<double[]> past) {
        this.equations = equations;
        this.step = step;
        state = start;
        order = past.size() - 1;
        derivatives = new double[start.rates.length];
        extrapolated = new double[start.rates.length];
        predicted = new double[start.remainders.positions.length];
        differences = differencesOf(past);

        // The sums are those with which the corrector gives the starting state back.
        firstSum = new CompensatedSum(start.rates.length);
        secondSum = new CompensatedSum(start.positions.length);
        firstSum.add(1 / step, start.rates);
        secondSum.add(1 / (step * step), start.positions);
        for (int j = 0; j <= order; j++) {
            firstSum.add(-ADAMS_MOULTON[j + 1], differences[j]);
            secondSum.add(-COWELL[j + 2], differences[j]);
        }
        secondSum.add(firstSum);
    }

    void advance() {
        double days = ++steps * step;
        predict();
        equations.evaluate(days, state, derivatives, false);
        correct();
        equations.evaluate(days, state, derivatives, true);
        takeHighest();
        // Two at a time. With an even order that reaches the lowest, which is then taken afresh anyway.
        for (int j = order - 1; j > 0; j -= 2) {
            double[] higher = differences[j + 1];
            double[] middle = differences[j];
            double[] lower = differences[j - 1];
            for (int i = 0; i < middle.length; i++) {
                middle[i] += higher[i];
                lower[i] += middle[i];
            }
        }
        // Taken afresh, so that round-off cannot gather in the table.
        System.arraycopy(derivatives, 0, differences[0], 0, derivatives.length);
        firstSum.add(1, derivatives);
        firstSum.addSmall(state.remainders.accelerations);
        secondSum.add(firstSum);
    }

    /** The arrays that hold all that it knows between two steps. Whoever writes them must also say how many steps they are from the start. */
    List<double[]> memory() {
        return Stream.of(
                        List.of(state.positions, state.rates),
                        List.of(differences),
                        firstSum.parts(),
                        secondSum.parts())
                .flatMap(List::stream)
                .toList();
    }

    void setSteps(long taken) {
        steps = taken;
    }

    /** What the corrector added to a rate in the last step: a measure of the method's error. */
    double correction(int rate) {
        return step * ADAMS_BASHFORTH[order + 1] * differences[order][rate];
    }

    private void predict() {
        firstSum.copySmallPart(state.rates);
        secondSum.copySmallPart(state.positions);
        Arrays.fill(extrapolated, 0);
        int j = order - 1;
        for (; j >= 2; j -= 3) {
            double[] x = differences[j];
            double[] y = differences[j - 1];
            double[] z = differences[j - 2];
            addThree(extrapolated, 1, x, 1, y, 1, z);
            addThree(state.rates, ADAMS_BASHFORTH[j + 1], x, ADAMS_BASHFORTH[j], y, ADAMS_BASHFORTH[j - 1], z);
            addThree(state.positions, STORMER[j + 2], x, STORMER[j + 1], y, STORMER[j], z);
        }
        for (; j >= 0; j--) {
            addMultiple(extrapolated, 1, differences[j]);
            addMultiple(state.rates, ADAMS_BASHFORTH[j + 1], differences[j]);
            addMultiple(state.positions, STORMER[j + 2], differences[j]);
        }
        System.arraycopy(state.positions, 0, predicted, 0, predicted.length);
        firstSum.addLargePartAndScale(state.rates, step);
        secondSum.addLargePartAndScale(state.positions, step * step);
    }

    /** The corrector differs from the predictor by a multiple of the highest difference alone. */
    private void correct() {
        double[] highest = takeHighest();
        addMultiple(state.rates, step * ADAMS_BASHFORTH[order + 1], highest);
        addMultiple(state.positions, step * step * STORMER[order + 2], highest);
        // The step is a power of two, so scaling by it is exact, and so is the difference of two numbers this close.
        for (int i = 0; i < predicted.length; i++) {
            state.remainders.positions[i] = (step * step * secondSum.largePart(i) - state.positions[i])
                    + step * step * (predicted[i] + STORMER[order + 2] * highest[i]);
        }
    }

    private double[] takeHighest() {
        double[] highest = differences[order];
        for (int i = 0; i < highest.length; i++) {
            highest[i] = derivatives[i] - extrapolated[i];
        }
        return highest;
    }

    private static double[][] differencesOf(List<double[]> past) {
        double[][] table = past.stream().map(double[]::clone).toArray(double[][]::new);
        for (int order = 1; order < table.length; order++) {
            for (int j = table.length - 1; j >= order; j--) {
                for (int i = 0; i < table[j].length; i++) {
                    table[j][i] = table[j - 1][i] - table[j][i];
                }
            }
        }
        return table;
    }

    /** Over the length of the sum. */
    static void addMultiple(double[] sum, double factor, double[] terms) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }

    /** The same for three in turn. The arrays are short, so it is the start of a loop that costs. */
    static void addThree(double[] sum, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] + a * x[i] + b * y[i] + c * z[i];
        }
    }

    private static double[] runningSums(double[] terms) {
        double[] sums = terms.clone();
        for (int k = 1; k < sums.length; k++) {
            sums[k] += sums[k - 1];
        }
        return sums;
    }
}
