package io.perilune.estimator.fit;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A parameter to estimate.
 *
 * @param nominal the job's own value, without its offset
 * @param truth what the observations were simulated from, if all of them were
 */
public record Unknown(
        String name, String unit, double start, double nominal, OptionalDouble truth, Optional<Prior> prior) {

    /**
     * A Gaussian for what is known beforehand.
     *
     * @param consider whether the parameter stays at the mean, and only adds to the errors of the others
     */
    public record Prior(double mean, double sigma, boolean consider) {

        /** A considered parameter is solved with a prior this much tighter, which holds it still and yet shows what follows it. */
        private static final double TIGHTENING = 1e-9;

        public Prior(double mean, double sigma) {
            this(mean, sigma, false);
        }

        double sigmaInEquations() {
            return consider ? TIGHTENING * sigma : sigma;
        }
    }

    public static Unknown of(String name, double start, Optional<Prior> prior) {
        return new Unknown(name, "1", start, start, OptionalDouble.empty(), prior);
    }

    public Unknown startingAt(double value) {
        return new Unknown(name, unit, value, nominal, truth, prior);
    }

    public Unknown with(Optional<Prior> other, OptionalDouble otherTruth) {
        return new Unknown(name, unit, start, nominal, otherTruth, other);
    }

    public boolean considered() {
        return prior.filter(Prior::consider).isPresent();
    }
}
