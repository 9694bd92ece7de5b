package io.perilune.ephemeris.table;

import io.perilune.common.InvalidInputException;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The table of an integration, read by Everett's interpolation. It answers a little beyond its span,
 * as far as {@link #marginDays}.
 *
 * @param massRatio the Earth's mass over the Moon's
 */
public record TabulatedEphemeris(
        String family, Span span, Grid grid, Tables tables, double massRatio, List<String> partialNames)
        implements Ephemeris {

    /**
     * The rows.
     *
     * @param positions the {@link Body#INTEGRATED} vectors, in km
     */
    public record Tables(Table positions, Table angles, Table partials) {

        public static Tables ofZeros(int firstRow, int lastRow, int partialCount) {
            int positions = 3 * Body.INTEGRATED.size();
            long megabytes = ((lastRow - firstRow + 1L) * (positions + 3 + 6L * partialCount) * Double.BYTES) >> 20;
            long most = Math.min((Runtime.getRuntime().maxMemory() / 2) >> 20, 8000);
            if (megabytes > most) {
                throw new InvalidInputException("the table would take " + megabytes + " MB, and " + most
                        + " MB are allowed; shorten the span, ask for fewer partials, or raise the heap limit (-Xmx)");
            }
            return new Tables(
                    Table.ofZeros(firstRow, lastRow, positions),
                    Table.ofZeros(firstRow, lastRow, 3),
                    Table.ofZeros(firstRow, lastRow, 6 * partialCount));
        }
    }

    /** Room for the rows around a window, and for the last interval of a kernel, which ends on a whole second. */
    public static double marginDays(Span span) {
        return 2 + span.days() / Epoch.SECONDS_PER_DAY;
    }

    @Override
    public Optional<Span> tableSpan() {
        return Optional.of(span);
    }

    @Override
    public StateVector state(Body body, Body center, Epoch time) {
        Everett at = grid.interpolationAt(time);
        return new StateVector(
                combine(body, center, at.values(tables.positions)), combine(body, center, at.rates(tables.positions)));
    }

    @Override
    public double[] lunarAngles(Epoch time) {
        return grid.interpolationAt(time).values(tables.angles);
    }

    @Override
    public double[] partials(Epoch time) {
        return grid.interpolationAt(time).values(tables.partials);
    }

    @Override
    public long bytes() {
        return tables.positions.bytes() + tables.angles.bytes() + tables.partials.bytes();
    }

    /** The weights are subtracted first, so that the barycentre drops out of the geocentric Moon exactly. */
    private Vector3D combine(Body body, Body center, double[] vectors) {
        double[] toBody = body.weights(massRatio);
        double[] toCenter = center.weights(massRatio);
        double[] sum = new double[3];
        for (int i = 0; i < vectors.length; i++) {
            sum[i % 3] += (toBody[i / 3] - toCenter[i / 3]) * vectors[i];
        }
        return new Vector3D(sum);
    }
}
