package io.perilune.ephemeris.files;

import io.perilune.common.time.CoordinateTimes;
import java.util.Arrays;

/**
 * A curve against TCB, as one against TDB.
 *
 * @param lengths whether its values shrink with the second, as distances do and angles do not
 */
record TcbCurve(Curve inTcb, boolean lengths) implements Curve {
    private static final double SHRINKING = 1 - CoordinateTimes.L_B;

    /** Both are seconds after J2000 of their own scale. */
    static double inTdb(double tcbSeconds) {
        return tcbSeconds - SHRINKING * CoordinateTimes.tcbMinusTdbSeconds(KernelReader.epoch(tcbSeconds));
    }

    @Override
    public double startSeconds() {
        return inTdb(inTcb.startSeconds());
    }

    @Override
    public double endSeconds() {
        return inTdb(inTcb.endSeconds());
    }

    @Override
    public void addTo(double[] sum, long seconds, double fraction, double factor) {
        double[] own = new double[6];
        inTcb.addTo(
                own,
                seconds,
                fraction + CoordinateTimes.tcbMinusTdbSeconds(Segment.J2000.plusSeconds(seconds + fraction)),
                lengths ? factor * SHRINKING : factor);
        Arrays.setAll(sum, i -> sum[i] + (i < 3 ? own[i] : own[i] / SHRINKING));
    }
}
