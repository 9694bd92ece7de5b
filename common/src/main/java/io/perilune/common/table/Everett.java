package io.perilune.common.table;

/**
 * Everett's interpolation to eighth differences (Slade 1971, IV.B), at one instant.
 *
 * <p>With p the phase between rows 0 and 1, q = 1 - p, and E_k(p) the binomial coefficient
 * C(p + k, 2k + 1), it is f = Σ_k E_k(q) δ^2k f_0 + E_k(p) δ^2k f_1, for k from 0 to 4. The central
 * differences are multiplied out here into ten weights, which then serve any number of columns.
 */
public final class Everett {

    private static final int ORDER = 4;

    /** How many rows one interpolation reads. */
    public static final int ROWS = 2 * ORDER + 2;

    static final int ROWS_BEFORE = ORDER;

    /** Those of the even central differences. */
    private static final double[][] BINOMIALS = {
        {1}, {1, -2, 1}, {1, -4, 6, -4, 1}, {1, -6, 15, -20, 15, -6, 1}, {1, -8, 28, -56, 70, -56, 28, -8, 1}
    };

    private final int firstRow;
    private final boolean onRow;
    private final double[] weights = new double[ROWS];
    private final double[] rateWeights = new double[ROWS];

    Everett(int firstRow, double phase, double stepSeconds) {
        this.firstRow = firstRow;
        onRow = phase == 0;
        addDifferencesAbout(ROWS_BEFORE, 1 - phase, -1 / stepSeconds);
        addDifferencesAbout(ROWS_BEFORE + 1, phase, 1 / stepSeconds);
    }

    public int firstRow() {
        return firstRow;
    }

    /** Every column of the table at this instant. */
    public double[] values(Table table) {
        double[] values = onRow ? new double[table.width()] : table.weightedSumAbout(firstRow, ROWS_BEFORE, weights);
        table.addRow(firstRow + ROWS_BEFORE, values);
        return values;
    }

    public double value(Table table, int column) {
        return (onRow ? 0 : table.weightedSumAbout(firstRow, ROWS_BEFORE, weights, column))
                + table.get(firstRow + ROWS_BEFORE, column);
    }

    /** Per second. */
    public double rate(Table table, int column) {
        return table.weightedSumAbout(firstRow, ROWS_BEFORE, rateWeights, column);
    }

    /** The rate of every column, per second. */
    public double[] rates(Table table) {
        return table.weightedSumAbout(firstRow, ROWS_BEFORE, rateWeights);
    }

    private void addDifferencesAbout(int centre, double p, double pRate) {
        double coefficient = p;
        double slope = 1;
        for (int k = 0; k <= ORDER; k++) {
            for (int j = 0; j <= 2 * k; j++) {
                double binomial = BINOMIALS[k][j];
                weights[centre - k + j] += binomial * coefficient;
                rateWeights[centre - k + j] += binomial * slope * pRate;
            }
            double divisor = (2 * k + 2) * (2 * k + 3);
            double factor = (p * p - (k + 1) * (k + 1)) / divisor;
            slope = slope * factor + coefficient * 2 * p / divisor;
            coefficient *= factor;
        }
    }
}
