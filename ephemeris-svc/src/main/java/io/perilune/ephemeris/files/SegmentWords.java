package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.time.Epoch;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The numbers of one segment of a kernel, which its type makes a curve of. Addresses count from 1.
 *
 * @param damaged gives the refusal for what is wrong with the segment
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
record SegmentWords(double[] words, int first, int last, Function<String, InvalidInputException> damaged) {
    private static final int WIDEST_WINDOW = 32;

    /** IMCCE's kernels in TCB add this to a type. */
    static final int TCB_TYPES = 100;

    static final Set<Integer> SPK_TYPES = Set.of(2, 3, 8, 9, 12, 13, 20, 102, 103, 120);
    static final Set<Integer> PCK_TYPES = Set.of(2, 20, 102, 120);

    /** In the segment's own time and axes. */
    Curve curve(int type) {
        return switch (type % TCB_TYPES) {
            case Daf.CHEBYSHEV_POSITION -> series(3);
            case Daf.CHEBYSHEV_STATE -> series(6);
            case 8, 12 -> evenStates(type == 12);
            case 9, Daf.HERMITE -> unevenStates(type == Daf.HERMITE);
            default -> rates();
        };
    }

    /** Records of a midpoint, a radius and the coefficients, then four words that describe them. */
    private Curve series(int components) {
        double start = words[last - 4];
        double interval = words[last - 3];
        int recordWords = (int) words[last - 2];
        int records = (int) words[last - 1];
        require(has((long) records * recordWords + 4)
                && recordWords > 2
                && (recordWords - 2) % components == 0
                && interval > 0
                && Double.isFinite(start + interval));
        return new ChebyshevCurve(
                start, interval, records, (recordWords - 2) / components, words, i -> first + 1 + i * recordWords);
    }

    /**
     * For each component of a record, the coefficients of its rate and its value at the midpoint. Then come the units of
     * length and time, the first Julian date in two parts, the days and the words of a record, and the count of records.
     */
    private Curve rates() {
        int recordWords = (int) words[last - 2];
        int records = (int) words[last - 1];
        require(records > 0 && recordWords >= 6 && recordWords % 3 == 0 && has((long) records * recordWords + 7));
        double unit = words[last - 7];
        double interval = words[last - 3] * Epoch.SECONDS_PER_DAY;
        double start = (words[last - 5] - JplRecords.JD_OF_J2000 + words[last - 4]) * Epoch.SECONDS_PER_DAY;
        double perRate = unit / words[last - 6] * interval / 2;
        require(interval > 0 && Double.isFinite(start + perRate));
        int count = recordWords / 3;
        double[] series = new double[records * recordWords];
        for (int at = 0; at < series.length; at += count) {
            double[] integral = Chebyshev.integral(Arrays.copyOfRange(words, first - 1 + at, first - 2 + at + count));
            for (int k = 0; k < count; k++) {
                series[at + k] = perRate * integral[k];
            }
            series[at] += unit * words[first - 2 + at + count];
        }
        return new ChebyshevCurve(start, interval, records, count, series, i -> i * recordWords);
    }

    /** The states, the first time, the step, the size of a window less one, and the count. */
    private Curve evenStates(boolean hermite) {
        int count = (int) words[last - 1];
        require(count > 0 && has(6L * count + 4));
        return states(
                IntStream.range(0, count)
                        .mapToDouble(i -> words[last - 4] + i * words[last - 3])
                        .toArray(),
                hermite);
    }

    /** The states, their times, every hundredth time again, the size of a window less one, and the count. */
    private Curve unevenStates(boolean hermite) {
        int count = (int) words[last - 1];
        require(count > 0 && has(7L * count + (count - 1) / 100 + 2));
        return states(Arrays.copyOfRange(words, first - 1 + 6 * count, first - 1 + 7 * count), hermite);
    }

    private Curve states(double[] times, boolean hermite) {
        int window = 1 + (int) words[last - 2];
        require(window >= 1 && window <= Math.min(times.length, WIDEST_WINDOW));
        if (!IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1])) {
            throw damaged.apply("has its times out of order");
        }
        return new SampledCurve(times, DoubleBuffer.wrap(words).slice(first - 1, 6 * times.length), window, hermite);
    }

    private boolean has(long count) {
        return count == last - first + 1;
    }

    private void require(boolean sound) {
        if (!sound) {
            throw damaged.apply("is garbled");
        }
    }
}
