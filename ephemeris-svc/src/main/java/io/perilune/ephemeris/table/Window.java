package io.perilune.ephemeris.table;

import io.perilune.common.InvalidInputException;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;

/**
 * Consecutive rows of an ephemeris on its grid, each array holding them one after another.
 *
 * @param positions x, y and z of each pair, in km
 * @param partials six for each parameter, as in {@link Ephemeris#partials(Epoch)}
 * @param pairPartials for each pair, three for each parameter
 */
public record Window(
        int firstRow, DoubleBuffer positions, DoubleBuffer angles, DoubleBuffer partials, DoubleBuffer pairPartials) {

    /**
     * What each row holds.
     *
     * @param partials the parameters
     * @param partialPairs the positions whose partials are wanted besides the Moon's
     */
    public record Columns(List<Pair> pairs, List<String> partials, List<Pair> partialPairs) {}

    private static final int NUMBERS_PER_WINDOW = 1 << 17;

    /**
     * Samples every row that interpolation in the spans reads. Windows overlap, so that the rows of any
     * one interpolation lie in the last window that starts at or before them.
     */
    public static void sample(Ephemeris ephemeris, List<Span> spans, Columns wanted, Consumer<Window> send) {
        int[] columns = wanted.partials.stream()
                .mapToInt(name -> column(ephemeris, name))
                .toArray();
        int mostRows = Math.max(
                4 * Everett.ROWS,
                NUMBERS_PER_WINDOW
                        / (3 * wanted.pairs.size() + 3 + (6 + 3 * wanted.partialPairs.size()) * columns.length));
        Grid grid = ephemeris.grid();
        List<Span> rows = Span.merged(spans.stream()
                .map(span -> requireInTable(ephemeris, span))
                .map(span ->
                        new Span(grid.timeOf(grid.firstRowFor(span.start())), grid.timeOf(grid.lastRowFor(span.end()))))
                .toList());
        for (Span run : rows) {
            int last = grid.rowAt(run.end());
            for (int first = grid.rowAt(run.start());
                    first + Everett.ROWS - 1 <= last;
                    first += mostRows - Everett.ROWS + 1) {
                send.accept(of(ephemeris, first, Math.min(mostRows, last - first + 1), wanted, columns));
            }
        }
    }

    private static Window of(Ephemeris ephemeris, int first, int count, Columns wanted, int[] columns) {
        DoubleBuffer pairPartials = DoubleBuffer.allocate(3 * wanted.partialPairs.size() * columns.length * count);
        DoubleBuffer positions = DoubleBuffer.allocate(3 * wanted.pairs.size() * count);
        DoubleBuffer angles = DoubleBuffer.allocate(ephemeris.hasOrientation() ? 3 * count : 0);
        DoubleBuffer partials = DoubleBuffer.allocate(6 * columns.length * count);
        List<Function<Epoch, Vector3D>> pairs =
                wanted.pairs.stream().map(ephemeris::position).toList();
        for (int row = 0; row < count; row++) {
            Epoch time = ephemeris.grid().timeOf(first + row);
            pairs.forEach(pair -> positions.put(pair.apply(time).toArray()));
            for (double angle : ephemeris.hasOrientation() ? ephemeris.lunarAngles(time) : new double[0]) {
                // A file may start each of its intervals again from within one turn.
                double turns = row == 0 ? 0 : Math.rint((angle - angles.get(angles.position() - 3)) / MathUtils.TWO_PI);
                angles.put(angle - turns * MathUtils.TWO_PI);
            }
            double[] all = ephemeris.partials(time);
            for (int column : columns) {
                partials.put(all, 6 * column, 6);
            }
            if (!wanted.partialPairs.isEmpty()) {
                ephemeris
                        .partials(wanted.partialPairs, time)
                        .forEach(ofPair ->
                                Arrays.stream(columns).forEach(column -> pairPartials.put(ofPair, 3 * column, 3)));
            }
        }
        return new Window(first, positions.flip(), angles.flip(), partials.flip(), pairPartials.flip());
    }

    private static int column(Ephemeris ephemeris, String name) {
        int column = ephemeris.partialNames().indexOf(name);
        if (column < 0) {
            throw new InvalidInputException(
                    "partials", "the ephemeris holds no partial derivatives for " + Names.quoted(name));
        }
        return column;
    }

    private static Span requireInTable(Ephemeris ephemeris, Span span) {
        Span table = ephemeris
                .tableSpan()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the ephemeris files do not hold the Moon, the Earth, their barycentre and the Sun at any one time"));
        if (!table.contains(span)) {
            throw new InvalidInputException("spans", span + " is outside the ephemeris, which covers " + table);
        }
        return span;
    }
}
