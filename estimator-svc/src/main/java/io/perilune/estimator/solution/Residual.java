package io.perilune.estimator.solution;

import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.SavedRow;

/**
 * Observed minus computed, for one observation.
 *
 * @param sigma once it has been multiplied by the scale
 * @param weight Huber's
 */
public record Residual(Label label, double value, double sigma, double scale, double weight, boolean used) {

    /** Why it is not used, or empty. */
    public String reason() {
        if (!label.replacedBy().isEmpty()) {
            return "it is repeated at " + label.replacedBy();
        }
        return used || !label.leftOut().isEmpty() ? label.leftOut() : "it is an outlier";
    }

    /** The row gives the rest, with its sigma already scaled. */
    public static Residual of(SavedRow saved, double value, double scale) {
        return new Residual(saved.label(), value, saved.row().sigma(), scale, saved.robustWeight(), saved.used());
    }
}
