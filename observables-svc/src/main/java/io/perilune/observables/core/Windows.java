package io.perilune.observables.core;

import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The parts of an ephemeris's table that some observations need. */
public final class Windows {

    /**
     * Consecutive rows.
     *
     * @param positions the geocentric Moon, the barycentric Earth and the geocentric Sun, in km
     */
    public record Window(Grid grid, Table positions, Table angles, Table partials) {}

    private final NavigableMap<Integer, Window> byFirstRow;

    /** There is at least one, and the rows of any one interpolation lie in the last that starts at or before them. */
    public Windows(Map<Integer, Window> byFirstRow) {
        this.byFirstRow = new TreeMap<>(byFirstRow);
    }

    public Sky at(Epoch tdb) {
        Everett interpolation = byFirstRow.firstEntry().getValue().grid.interpolationAt(tdb);
        return new Sky(
                interpolation,
                Objects.requireNonNull(byFirstRow.floorEntry(interpolation.firstRow()))
                        .getValue());
    }
}
