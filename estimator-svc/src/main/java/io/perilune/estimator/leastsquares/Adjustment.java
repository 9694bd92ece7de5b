package io.perilune.estimator.leastsquares;

import java.util.List;
import java.util.function.Supplier;

/** The solution of a triangle of equations, with its covariance. */
public final class Adjustment extends Covariance {

    private final Supplier<Conditioning> conditioning;
    private final double[] steps;

    /** Refuses equations that do not determine every unknown, and names those that they do not. */
    public Adjustment(SquareRootInformation equations, List<String> names) {
        super(equations.inverse());
        conditioning = Conditioning.of(equations, this, names);
        steps = equations.solve();
    }

    public double step(int i) {
        return steps[i];
    }

    public Conditioning conditioning() {
        return conditioning.get();
    }
}
