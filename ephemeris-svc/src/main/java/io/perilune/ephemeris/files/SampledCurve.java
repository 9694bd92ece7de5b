package io.perilune.ephemeris.files;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;

/**
 * SPK type 13: states at uneven times, with Hermite's polynomial through a window of them. An even window has the time
 * between its middle two, and an odd one is centred on the nearest.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
record SampledCurve(double[] times, DoubleBuffer states, int window) implements Curve {

    @Override
    public double startSeconds() {
        return times[0];
    }

    @Override
    public double endSeconds() {
        return times[times.length - 1];
    }

    @Override
    public void addTo(double[] sum, long seconds, double fraction, double factor) {
        double time = seconds + fraction;
        int found = Arrays.binarySearch(times, time);
        int after = Math.clamp(found >= 0 ? found + 1 : -found - 1, 1, times.length);
        boolean nearerAfter = after < times.length && times[after] - time < time - times[after - 1];
        int first = Math.clamp(after - window / 2 - (window % 2 == 0 || nearerAfter ? 0 : 1), 0, times.length - window);
        HermiteInterpolator polynomial = new HermiteInterpolator();
        for (int i = first; i < first + window; i++) {
            double[] position = new double[3];
            double[] velocity = new double[3];
            states.get(6 * i, position).get(6 * i + 3, velocity);
            polynomial.addSamplePoint(times[i] - times[first], position, velocity);
        }
        double[][] state = polynomial.derivatives(seconds - times[first] + fraction, 1);
        Arrays.setAll(sum, i -> sum[i] + factor * state[i / 3][i % 3]);
    }
}
