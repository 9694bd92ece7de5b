package io.perilune.estimator.leastsquares;

import java.util.Arrays;

/**
 * Householder reflections that fold rows into a triangle, four columns at a time. They are found on those columns
 * alone, and then applied together to the rest, which quarters the trips through the rows. Not thread-safe.
 */
final class HouseholderPanel {

    private static final int PANEL = 4;

    /** With fewer rows than unknowns, round-off is left over and shrinks at every column, until its reciprocal would overflow. */
    private static final double NEGLIGIBLE_SQUARE = 1e-280;

    private final double[][] triangle;
    private final double[] zeros;

    /** The rows that have something in the panel. The others are left alone, so sparse rows are cheap. */
    private final double[][] touched;

    /** A reflection adds scale · v vᵀ to the identity, where v is its pivot on the diagonal and its vector in the touched rows. */
    private final double[][] vectors;

    private final double[] pivots = new double[PANEL];
    private final double[] scales = new double[PANEL];

    /** For each reflection, scale · vᵀ times each later column. */
    private final double[][] products;

    private int count;

    /** The triangle is square, and is changed in place. The most rows at once must be a multiple of four. */
    HouseholderPanel(double[][] triangle, int mostRows) {
        this.triangle = triangle;
        zeros = new double[triangle.length];
        touched = new double[mostRows][];
        vectors = new double[PANEL][mostRows];
        products = new double[PANEL][triangle.length];
    }

    /** Folds in the first so many rows, which it spoils. */
    void fold(double[][] rows, int rowCount) {
        for (int first = 0; first < triangle.length; first += PANEL) {
            int end = Math.min(first + PANEL, triangle.length);
            gather(rows, rowCount, first, end);
            if (count > 0) {
                for (int k = first; k < end; k++) {
                    find(k - first, k, end);
                }
                if (end < triangle.length) {
                    applyBeyond(first, end);
                }
            }
        }
    }

    private void gather(double[][] rows, int rowCount, int first, int end) {
        count = 0;
        for (int i = 0; i < rowCount; i++) {
            int k = first;
            while (k < end && rows[i][k] == 0) {
                k++;
            }
            if (k < end) {
                touched[count++] = rows[i];
            }
        }
        Arrays.fill(touched, count, touched.length, zeros);
    }

    /** Finds reflection r, which clears column k, and applies it to the rest of the panel. */
    private void find(int r, int k, int end) {
        double[] vector = vectors[r];
        double[] top = triangle[k];
        for (int i = 0; i < touched.length; i++) {
            vector[i] = touched[i][k];
        }
        double below = dot(vector, vector);
        scales[r] = 0;
        if (below > NEGLIGIBLE_SQUARE) {
            double diagonal = -Math.copySign(Math.sqrt(top[k] * top[k] + below), top[k]);
            pivots[r] = top[k] - diagonal;
            scales[r] = 1 / diagonal / pivots[r];
            top[k] = diagonal;
            for (int j = k + 1; j < end; j++) {
                double product = pivots[r] * top[j];
                for (int i = 0; i < count; i++) {
                    product += vector[i] * touched[i][j];
                }
                product *= scales[r];
                top[j] += pivots[r] * product;
                for (int i = 0; i < count; i++) {
                    touched[i][j] += vector[i] * product;
                }
            }
        }
    }

    private void applyBeyond(int first, int end) {
        for (double[] product : products) {
            Arrays.fill(product, end, product.length, 0);
        }
        for (int i = 0; i < count; i += PANEL) {
            for (int r = 0; r < PANEL; r++) {
                double[] v = vectors[r];
                addFour(products[r], end, touched, i, v[i], v[i + 1], v[i + 2], v[i + 3]);
            }
        }
        for (int r = 0; r < PANEL; r++) {
            double[] product = products[r];
            double[] top = triangle[first + r];
            // Each reflection meets the rows as those before it leave them.
            for (int earlier = 0; earlier < r; earlier++) {
                SquareRootInformation.addMultiple(product, dot(vectors[r], vectors[earlier]), products[earlier], end);
            }
            double pivot = pivots[r];
            double scale = scales[r];
            for (int j = end; j < product.length; j++) {
                double scaled = scale * (product[j] + pivot * top[j]);
                top[j] += pivot * scaled;
                product[j] = scaled;
            }
        }
        for (int i = 0; i < count; i++) {
            addFour(touched[i], end, products, 0, vectors[0][i], vectors[1][i], vectors[2][i], vectors[3][i]);
        }
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds multiples of four consecutive rows, from a column on. With more, the JIT would no longer vectorize the loop. */
    private static void addFour(
            double[] sum, int column, double[][] rows, int row, double wa, double wb, double wc, double wd) {
        double[] a = rows[row];
        double[] b = rows[row + 1];
        double[] c = rows[row + 2];
        double[] d = rows[row + 3];
        for (int j = column; j < sum.length; j++) {
            sum[j] += (wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]);
        }
    }
}
