package io.perilune.timescale.orientation;

import io.perilune.common.frame.Iers;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.orekit.time.TimeVectorFunction;

/**
 * X, Y and s + XY/2 of IAU 2006/2000A. Orekit's series have thousands of terms, so they are summed every half day and
 * interpolated, which errs by under 1e-14 rad.
 */
final class CelestialPole {
    private static final TimeVectorFunction SERIES = Iers.CONVENTIONS.getXYSpXY2Function(Iers.TIME_SCALES);
    private static final Grid GRID = new Grid(Epoch.j2000(TimeScale.TT), Epoch.SECONDS_PER_DAY / 2);

    /** Seventy years of them. */
    private static final int MAX_ROWS = 50_000;

    private static final Map<Integer, double[]> ROWS = new ConcurrentHashMap<>();

    private CelestialPole() {}

    static double[] at(Epoch tt) {
        if (ROWS.size() > MAX_ROWS) {
            ROWS.clear();
        }
        Everett interpolation = GRID.interpolationAt(tt);
        double[] rows = new double[3 * Everett.ROWS];
        for (int i = 0; i < Everett.ROWS; i++) {
            System.arraycopy(
                    ROWS.computeIfAbsent(interpolation.firstRow() + i, row -> summed(GRID.timeOf(row))),
                    0,
                    rows,
                    3 * i,
                    3);
        }
        return interpolation.values(new Table(interpolation.firstRow(), 3, rows));
    }

    static double[] summed(Epoch tt) {
        return SERIES.value(Iers.date(tt));
    }
}
