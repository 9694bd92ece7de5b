package io.perilune.ephemeris.files;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;

/**
 * States at any times, with a polynomial through a window of them: Hermite's, or Lagrange's for each of the six numbers.
 * An even window has the time
 * between its middle two, and an odd one is centred on the nearest.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
record SampledCurve(double[] times, DoubleBuffer states, int window, boolean hermite) implements Curve {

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
            double[] state = new double[6];
            states.get(6 * i, state);
            polynomial.addSamplePoint(
                    times[i] - times[first],
                    hermite
                            ? new double[][] {Arrays.copyOf(state, 3), Arrays.copyOfRange(state, 3, 6)}
                            : new double[][] {state});
        }
        double[][] state = polynomial.derivatives(seconds - times[first] + fraction, 1);
        Arrays.setAll(sum, i -> sum[i] + factor * (hermite ? state[i / 3][i % 3] : state[0][i]));
    }
}
