package io.perilune.estimator.leastsquares;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Rows whose errors have a part in common, as the ranges of one night have. Each row's sigma includes that part. */
public interface CorrelatedErrors {

    /** Rows of one session have the same number. */
    default int sessionOf(int row) {
        return row;
    }

    /** The part of the row's sigma that its session shares, which is less than the whole. */
    default double sharedSigma(int row) {
        return 0;
    }

    /**
     * Equations with independent errors that give the same solution. Each is a row less what the rows before it in its
     * session predict of it, which is Cholesky's factor of their covariance applied in one pass.
     *
     * @param scale what the sigmas of these rows have been multiplied by
     */
    default List<Row> independent(List<Integer> numbers, IntFunction<Row> rows, double scale) {
        record Known(Row mean, double variance) {}
        Map<Integer, Known> sessions = new HashMap<>();
        List<Row> independent = new ArrayList<>();
        for (int number : numbers) {
            Row row = rows.apply(number);
            double shared = Math.pow(scale * sharedSigma(number), 2);
            if (shared == 0) {
                independent.add(row);
                continue;
            }
            Known known = sessions.getOrDefault(
                    sessionOf(number), new Known(new Row(new int[0], new double[0], 0, 1), shared));
            double variance = row.sigma() * row.sigma() - shared + known.variance;
            Row news = row.plus(-1, known.mean).withSigma(Math.sqrt(variance));
            double gain = known.variance / variance;
            sessions.put(sessionOf(number), new Known(known.mean.plus(gain, news), known.variance * (1 - gain)));
            independent.add(news);
        }
        return independent;
    }
}
