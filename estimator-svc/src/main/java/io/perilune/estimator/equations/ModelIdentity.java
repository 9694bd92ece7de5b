package io.perilune.estimator.equations;

import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.SortedMap;

/**
 * What sets of equations must agree on to be merged.
 *
 * @param definitions such as the preset, its epoch or a bias's period. A key that only one set has is no conflict
 * @param corrections those that its job declares
 */
public record ModelIdentity(SortedMap<String, String> definitions, List<Correction> corrections) {

    /**
     * A bias, a motion or the like, which acts on some of the observations.
     *
     * @param name what its parameters' names are or start with, as in {@code bias.APOLLO.2016}
     * @param station empty for all
     * @param toMjd the first time that it no longer covers
     */
    public record Correction(String name, String station, boolean laserOnly, double fromMjd, double toMjd) {

        boolean owns(String parameter) {
            // A job may write a station in either case.
            return (parameter + ".").regionMatches(true, 0, name + ".", 0, name.length() + 1);
        }

        /** If the block's span is not known, only when it covers the block's whole year. */
        boolean actsOn(SavedBlock block) {
            boolean during = block.coverage()
                    .map(known -> known.first().modifiedJulianDate() < toMjd
                            && known.last().modifiedJulianDate() >= fromMjd)
                    .orElseGet(
                            () -> fromMjd <= Epoch.mjdOf(block.firstDate()) && toMjd > Epoch.mjdOf(block.lastDate()));
            return during
                    && (station.isEmpty()
                            || station.equalsIgnoreCase(block.key().station()))
                    && (!laserOnly || block.key().kind().equals(Label.LASER_RANGE));
        }
    }
}
