package io.perilune.estimator.leastsquares;

/**
 * Equations of unit weight, reduced by Householder reflections to an upper triangle R and a right side z,
 * so that RᵀR is the normal matrix. That matrix itself is never formed: a laser fit's is too
 * ill-conditioned. Hipparchus's QR needs all the rows at once; this takes them a block at a time. Not thread-safe.
 */
public final class SquareRootInformation {

    private static final int BLOCK_ROWS = 32;

    private final int size;

    /** By rows, with z as the last column. Below z is the root sum of squares that no solution removes. */
    private final double[][] factor;

    private final double[][] block;
    private final HouseholderPanel reflections;
    private int waiting;

    public SquareRootInformation(int unknowns) {
        size = unknowns;
        factor = new double[size + 1][size + 1];
        block = new double[BLOCK_ROWS][size + 1];
        reflections = new HouseholderPanel(factor, BLOCK_ROWS);
    }

    public int size() {
        return size;
    }

    /** Adds an equation: its coefficients and then its right side, each times the weight, which is 1 / sigma. */
    public void add(double[] equation, double weight) {
        double[] row = block[waiting++];
        for (int j = 0; j <= size; j++) {
            row[j] = weight * equation[j];
        }
        if (waiting == BLOCK_ROWS) {
            reduce();
        }
    }

    public void add(SquareRootInformation other) {
        for (int i = 0; i <= size; i++) {
            add(other.row(i), 1);
        }
    }

    /** Row i of R and then z, not to be changed. The row numbered by the size holds what no solution removes. */
    public double[] row(int i) {
        reduce();
        return factor[i];
    }

    /** The unknowns, by back substitution. */
    double[] solve() {
        double[] solution = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            double[] row = row(i);
            solution[i] = row[size] / row[i];
            for (int k = i + 1; k < size; k++) {
                solution[i] -= row[k] / row[i] * solution[k];
            }
        }
        return solution;
    }

    /** R⁻¹, by rows. */
    double[][] inverse() {
        double[][] inverse = new double[size][size];
        for (int i = size - 1; i >= 0; i--) {
            double[] row = row(i);
            inverse[i][i] = 1 / row[i];
            for (int k = i + 1; k < size; k++) {
                addMultiple(inverse[i], -row[k] / row[i], inverse[k], k);
            }
        }
        return inverse;
    }

    SquareRootInformation copy() {
        SquareRootInformation copy = new SquareRootInformation(size);
        copy.add(this);
        return copy;
    }

    private void reduce() {
        if (waiting > 0) {
            reflections.fold(block, waiting);
            waiting = 0;
        }
    }

    static void addMultiple(double[] sum, double multiple, double[] terms, int first) {
        if (multiple != 0) {
            for (int j = first; j < sum.length; j++) {
                sum[j] += multiple * terms[j];
            }
        }
    }
}
