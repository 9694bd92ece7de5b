package io.perilune.estimator.leastsquares;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The errors of one instrument. A measurement's variance is (scale × stated sigma)² + floor² + shared², with a scale and a floor
 * for each channel. The last part is common to a session.
 */
public record Noise(List<Double> scales, List<Double> floors, double shared) {

    /**
     * Weak priors on the logarithms settle what the residuals cannot: the scale against the floor where every stated sigma is the
     * same, and the floor against the shared part where every session is a single measurement.
     */
    private static final double SPREAD_OF_LOG_SCALE = 1;

    private static final double SPREAD_OF_LOG_SIGMA = 2;
    private static final int MAX_EVALUATIONS = 5000;

    /** A residual after a fit. Channels are numbered from 0. */
    public record Sample(double residual, double statedSigma, int channel) {}

    /**
     * The measurements that share an error.
     *
     * @param absorbed the variance of their mean that the fit's parameters took up, and that the residuals therefore lack
     */
    public record Session(List<Sample> samples, double absorbed) {}

    /** The most likely one, if the errors are Gaussian. The residuals must not all be zero. */
    public static Noise of(List<Session> sessions, int channels) {
        double typical = Math.sqrt(sessions.stream()
                                .flatMap(session -> session.samples.stream())
                                .mapToDouble(one -> one.residual * one.residual)
                                .sum()
                        / sessions.stream()
                                .mapToInt(session -> session.samples.size())
                                .sum())
                / 2;
        Function<double[], Noise> at = logs -> new Noise(
                IntStream.range(0, channels).mapToObj(k -> Math.exp(logs[k])).toList(),
                IntStream.range(0, channels)
                        .mapToObj(k -> typical * Math.exp(logs[channels + k]))
                        .toList(),
                typical * Math.exp(logs[2 * channels]));
        MultivariateFunction deviance =
                logs -> sessions.stream().mapToDouble(at.apply(logs)::deviance).sum()
                        + IntStream.range(0, logs.length)
                                .mapToDouble(k -> Math.pow(
                                        logs[k] / (k < channels ? SPREAD_OF_LOG_SCALE : SPREAD_OF_LOG_SIGMA), 2))
                                .sum();
        return at.apply(new SimplexOptimizer(new SimpleValueChecker(0, 1e-5, MAX_EVALUATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(deviance),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[2 * channels + 1]),
                        new NelderMeadSimplex(2 * channels + 1, 0.5))
                .getPoint());
    }

    /** With the shared part. */
    public double sigma(double stated, int channel) {
        return Math.sqrt(ownVariance(stated, channel) + shared * shared);
    }

    private double ownVariance(double stated, int channel) {
        double scaled = scales.get(channel) * stated;
        return scaled * scaled + floors.get(channel) * floors.get(channel);
    }

    /** Minus twice the logarithm of the likelihood. It is that of the scatter about the weighted mean, plus that of the mean. */
    private double deviance(Session session) {
        double weights = 0;
        double sum = 0;
        double within = 0;
        for (Sample one : session.samples) {
            double variance = ownVariance(one.statedSigma, one.channel);
            weights += 1 / variance;
            sum += one.residual / variance;
            within += Math.log(variance) + one.residual * one.residual / variance;
        }
        double mean = sum / weights;
        double ofMean = shared * shared + 1 / weights;
        return within - mean * sum + Math.log(weights * ofMean) + (mean * mean + session.absorbed) / ofMean;
    }
}
