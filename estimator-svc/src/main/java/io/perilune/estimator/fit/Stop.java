package io.perilune.estimator.fit;

/** Why an iteration ended. */
public enum Stop {
    /** Every adjustment was a small fraction of its sigma. */
    SMALL_STEPS,
    /** The equations held over the whole adjustment. */
    LINEAR,
    /** Several steps in a row did not lower the sum of squares. */
    NO_DECREASE,
    ITERATION_LIMIT,
    /** The model could not be computed at the adjusted values, however much the step was damped. */
    BREAKDOWN;

    public boolean converged() {
        return this == SMALL_STEPS || this == LINEAR;
    }
}
