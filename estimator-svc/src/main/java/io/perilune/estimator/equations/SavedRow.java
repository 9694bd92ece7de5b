package io.perilune.estimator.equations;

import io.perilune.estimator.leastsquares.Row;

/**
 * The equation of one observation, with the sigma that it was finally given.
 *
 * @param robustWeight Huber's, by which 1 / sigma² is multiplied in its block
 */
public record SavedRow(Label label, Row row, boolean used, double robustWeight) {

    SavedRow with(Row other) {
        return new SavedRow(label, other, used, robustWeight);
    }
}
