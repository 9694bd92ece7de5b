package io.perilune.estimator.equations;

import io.perilune.estimator.leastsquares.Row;
import java.util.OptionalDouble;

/**
 * The equation of one observation, with the sigma that it was finally given.
 *
 * @param robustWeight Huber's, by which 1 / sigma² is multiplied in its block
 * @param sharedFraction the part of its sigma that its night shares, unless its file did not keep that
 */
public record SavedRow(Label label, Row row, boolean used, double robustWeight, OptionalDouble sharedFraction) {

    SavedRow with(Row other) {
        return new SavedRow(label, other, used, robustWeight, sharedFraction);
    }

    /** A row whose label no longer counts is no longer used. */
    SavedRow with(Label other) {
        return new SavedRow(other, row, used && other.counts(), robustWeight, sharedFraction);
    }
}
