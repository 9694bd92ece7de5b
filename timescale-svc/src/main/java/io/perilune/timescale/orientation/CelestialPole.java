package io.perilune.timescale.orientation;

import com.google.common.base.Suppliers;
import io.perilune.common.Parallel;
import io.perilune.common.frame.Iers;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.orekit.time.TimeVectorFunction;

/**
 * X, Y and s + XY/2 of IAU 2006/2000A. Orekit's series have thousands of terms, so they are summed every half day and
 * interpolated, which errs by under 1e-14 rad. The build sums those from 1960 to 2040 beforehand.
 */
public final class CelestialPole {
    private static final Supplier<TimeVectorFunction> SERIES =
            Suppliers.memoize(() -> Iers.CONVENTIONS.getXYSpXY2Function(Iers.TIME_SCALES));
    private static final String FILE = "celestial-pole.bin";

    /** Forty years of rows. */
    private static final int STORED_EACH_WAY = 29_220;

    /** It is empty where the build's step has not been run, as it may not be under an editor. */
    private static final Supplier<Table> STORED = Suppliers.memoize(CelestialPole::stored);

    private static final Grid GRID = new Grid(Epoch.j2000(TimeScale.TT), Epoch.SECONDS_PER_DAY / 2);

    /** Seventy years of them. */
    private static final int MAX_ROWS = 50_000;

    private static final Map<Integer, double[]> ROWS = new ConcurrentHashMap<>();

    private CelestialPole() {}

    /** The build runs this, with the folder of the compiled classes. */
    public static void main(String[] arguments) throws IOException {
        List<double[]> rows = Parallel.map(2 * STORED_EACH_WAY, i -> summed(GRID.timeOf(i - STORED_EACH_WAY)));
        Path file = Path.of(arguments[0], CelestialPole.class.getPackageName().replace('.', '/'), FILE);
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
            new Table(
                            -STORED_EACH_WAY,
                            3,
                            rows.stream().flatMapToDouble(Arrays::stream).toArray())
                    .writeTo(out);
        }
    }

    static double[] at(Epoch tt) {
        Everett interpolation = GRID.interpolationAt(tt);
        if (STORED.get().holds(interpolation.firstRow())
                && STORED.get().holds(interpolation.firstRow() + Everett.ROWS - 1)) {
            return interpolation.values(STORED.get());
        }
        if (ROWS.size() > MAX_ROWS) {
            ROWS.clear();
        }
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
        return SERIES.get().value(Iers.date(tt));
    }

    private static Table stored() {
        try (InputStream file = CelestialPole.class.getResourceAsStream(FILE)) {
            return file == null ? new Table(0, 3, new double[0]) : Table.readFrom(new DataInputStream(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
