package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.table.StateVector;
import java.nio.DoubleBuffer;
import java.util.function.IntUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Three quantities as Chebyshev series over equal intervals: a position in km, or Euler angles.
 *
 * @param file for messages
 * @param target the NAIF number of the body, or of the frame
 * @param center the NAIF number of the origin; unused for angles
 * @param scale what each value is multiplied by
 */
record Segment(String file, int target, int center, Span span, Series series, double scale) {

    static final Epoch J2000 = Epoch.j2000(TimeScale.TDB);

    /**
     * Where the coefficients lie.
     *
     * @param startSeconds the start of the first interval, after J2000
     * @param offsets for each interval, the index of its first coefficient
     */
    record Series(
            double startSeconds,
            double intervalSeconds,
            int intervals,
            int coefficients,
            DoubleBuffer data,
            IntUnaryOperator offsets) {}

    /** The values, and their rates per second. */
    StateVector at(Epoch time) {
        // Whole seconds are subtracted before the fraction joins them, which keeps the time exact.
        double whole = time.wholeSecondsSince(J2000) - series.startSeconds;
        int interval = Math.clamp(
                (long) Math.floor((whole + time.fraction()) / series.intervalSeconds), 0, series.intervals - 1);
        double half = series.intervalSeconds / 2;
        double x = (whole - (2 * interval + 1) * half + time.fraction()) / half;
        double[] values = new double[3];
        double[] rates = new double[3];
        for (int i = 0; i < 3; i++) {
            int offset = series.offsets.applyAsInt(interval) + i * series.coefficients;
            double[] both = Chebyshev.valueAndSlope(series.data, offset, series.coefficients, x);
            values[i] = scale * both[0];
            rates[i] = scale * both[1] / half;
            if (!(Math.abs(values[i]) + Math.abs(rates[i]) < 1e15)) {
                throw new InvalidInputException(
                        file + ": the file is damaged: its coefficients for " + time + " give " + values[i]);
            }
        }
        return new StateVector(new Vector3D(values), new Vector3D(rates));
    }
}
