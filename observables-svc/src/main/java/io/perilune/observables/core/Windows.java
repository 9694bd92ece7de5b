package io.perilune.observables.core;

import io.perilune.common.InvalidInputException;
import io.perilune.common.table.Everett;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The parts of an ephemeris's table that some observations need. */
public final class Windows {

    /**
     * Consecutive rows.
     *
     * @param positions the barycentric Earth, and then each of the bodies from the Earth, in km
     * @param bodyPartials for each of the varied bodies, three numbers for each parameter
     */
    public record Window(
            Grid grid,
            List<Target> bodies,
            List<Target> varied,
            Table positions,
            Table angles,
            Table lunarPartials,
            Table bodyPartials) {}

    private final NavigableMap<Integer, Window> byFirstRow;

    /** There is at least one, and the rows of any one interpolation lie in the last that starts at or before them. */
    public Windows(Map<Integer, Window> byFirstRow) {
        this.byFirstRow = new TreeMap<>(byFirstRow);
    }

    public SolarSystemState at(Epoch tdb) {
        Everett interpolation = byFirstRow.firstEntry().getValue().grid.interpolationAt(tdb);
        Map.Entry<Integer, Window> window = byFirstRow.floorEntry(interpolation.firstRow());
        if (window == null || !window.getValue().positions.holds(interpolation.firstRow() + Everett.ROWS - 1)) {
            throw new InvalidInputException(
                    "the model leads to " + tdb + ", far from the observation; a parameter is far from its real size");
        }
        return new SolarSystemState(interpolation, window.getValue());
    }
}
