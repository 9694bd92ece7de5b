package io.perilune.ephemeris.table;

import io.perilune.common.frame.Libration;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.system.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The table of an integration, read by Everett's interpolation. It answers a little beyond its span,
 * as far as {@link #marginDays}.
 *
 * @param lunarAxes its family, perhaps with a suffix that chooses its mean-Earth axes
 * @param positions the {@link Body#INTEGRATED} vectors, in km
 * @param gm of each body, in au³/day²
 */
public record TabulatedEphemeris(
        String lunarAxes,
        Span span,
        Grid grid,
        Table positions,
        Table angles,
        List<PartialTable> partialTables,
        Map<Body, Double> gm)
        implements Ephemeris {

    private static final String MASS_RATIO = "emb.mass_ratio";

    @Override
    public String family() {
        return MeanEarth.family(lunarAxes);
    }

    @Override
    public Optional<MeanEarth> meanEarth() {
        return MeanEarth.of(lunarAxes);
    }

    /** Room for the rows around a window, and for the last interval of a kernel, which ends on a whole second. */
    public static double marginDays(Span span) {
        return 3 + span.days() / Epoch.SECONDS_PER_DAY;
    }

    /** With these terms added to the Moon's orientation. They are too small to change a partial derivative. */
    public TabulatedEphemeris with(List<Libration> librations) {
        return librations.isEmpty()
                ? this
                : new TabulatedEphemeris(
                        lunarAxes,
                        span,
                        grid,
                        positions,
                        angles.mapped((row, own) -> Libration.addedTo(own, librations, grid.timeOf(row))),
                        partialTables,
                        gm);
    }

    @Override
    public Optional<Span> tableSpan() {
        return Optional.of(span);
    }

    @Override
    public StateVector state(Body body, Body center, Epoch time) {
        Everett at = grid.interpolationAt(time);
        double[] weights = weights(new Pair(body, center));
        return new StateVector(
                combine(weights, column -> at.value(positions, column)),
                combine(weights, column -> at.rate(positions, column)));
    }

    @Override
    public Function<Epoch, Vector3D> position(Pair pair) {
        double[] weights = weights(pair);
        return time -> {
            Everett at = grid.interpolationAt(time);
            return combine(weights, column -> at.value(positions, column));
        };
    }

    /** With the sum of both bodies' GM. */
    public Elements elements(Body body, Body center, Epoch time, Frame frame) {
        StateVector state = state(body, center, time).in(frame);
        return Elements.of(
                state.position().scalarMultiply(Unit.KM.inEquations()),
                state.velocity().scalarMultiply(Unit.KM_PER_SECOND.inEquations()),
                gmOf(body) + gmOf(center));
    }

    @Override
    public double[] lunarAngles(Epoch time) {
        return grid.interpolationAt(time).values(angles);
    }

    @Override
    public double[] lunarAngleRates(Epoch time) {
        return grid.interpolationAt(time).rates(angles);
    }

    @Override
    public List<String> partialNames() {
        return partialTables.stream().flatMap(table -> table.names().stream()).toList();
    }

    @Override
    public double[] partials(Epoch time) {
        double[] partials = new double[6 * partialCount()];
        int first = 0;
        for (PartialTable table : partialTables) {
            table.writeLunar(time, partials, first);
            first += table.names().size();
        }
        return partials;
    }

    @Override
    public List<double[]> partials(List<Pair> pairs, Epoch time) {
        List<double[]> weights = pairs.stream().map(this::weights).toList();
        List<double[]> sums =
                pairs.stream().map(_ -> new double[3 * partialCount()]).toList();
        int first = 0;
        for (PartialTable table : partialTables) {
            table.addSums(time, weights, sums, first);
            int ratio = table.names().indexOf(MASS_RATIO);
            if (ratio >= 0) {
                addShiftOfBarycenter(pairs, time, sums, first + ratio);
            }
            first += table.names().size();
        }
        return sums;
    }

    @Override
    public long bytes() {
        return positions.bytes()
                + angles.bytes()
                + partialTables.stream().mapToLong(PartialTable::bytes).sum();
    }

    /** A heavier Earth lies nearer the barycentre, and takes the Moon with it. */
    private void addShiftOfBarycenter(List<Pair> pairs, Epoch time, List<double[]> sums, int column) {
        double[] moon = grid.interpolationAt(time).values(positions);
        ToDoubleFunction<Body> shift =
                body -> body == Body.EARTH || body == Body.MOON ? Math.pow(1 + massRatio(), -2) : 0;
        for (int k = 0; k < pairs.size(); k++) {
            for (int i = 0; i < 3; i++) {
                sums.get(k)[3 * column + i] += (shift.applyAsDouble(pairs.get(k).body())
                                - shift.applyAsDouble(pairs.get(k).center()))
                        * moon[i];
            }
        }
    }

    /** The weights are subtracted first, so that the barycentre drops out of the geocentric Moon exactly. */
    private double[] weights(Pair pair) {
        double[] weights = pair.body().weights(massRatio());
        double[] ofCenter = pair.center().weights(massRatio());
        Arrays.setAll(weights, i -> weights[i] - ofCenter[i]);
        return weights;
    }

    /** Only the columns of the bodies that count are asked for. */
    private static Vector3D combine(double[] weights, IntToDoubleFunction column) {
        double[] sum = new double[3];
        for (int body = 0; body < weights.length; body++) {
            for (int i = 0; i < 3 && weights[body] != 0; i++) {
                sum[i] += weights[body] * column.applyAsDouble(3 * body + i);
            }
        }
        return new Vector3D(sum);
    }

    private int partialCount() {
        return partialTables.stream().mapToInt(table -> table.names().size()).sum();
    }

    private double massRatio() {
        return gmOf(Body.EARTH) / gmOf(Body.MOON);
    }

    double gmOf(Body body) {
        return gm.getOrDefault(body, 0.0);
    }
}
