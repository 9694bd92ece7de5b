package io.perilune.estimator.solution;

import io.perilune.common.text.Names;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.Conditioning;
import io.perilune.estimator.leastsquares.Covariance;
import io.perilune.estimator.leastsquares.Jackknife;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values and errors that an adjustment gives the parameters of some equations, and any sum of them. */
public final class Estimates {

    private static final int MIN_YEARS = 3;

    /**
     * A parameter, or a quantity that follows from parameters.
     *
     * @param truth what the observations were simulated from, if all of them were
     * @param noiseSigma the formal error without what considered parameters add, if there are any
     * @param realisticSigma from the jackknife
     */
    public record Estimate(
            double value,
            double sigma,
            double nominal,
            OptionalDouble truth,
            OptionalDouble noiseSigma,
            OptionalDouble realisticSigma) {}

    private final EquationSet equations;
    private final Adjustment adjustment;
    private final Map<String, Double> values;
    private final Covariance covariance;
    private final List<String> warnings = new ArrayList<>();
    private final Optional<Jackknife> jackknife;

    /**
     * Takes the solution of the equations.
     *
     * @param values of their columns, once adjusted
     * @param scale what each block's sigmas were multiplied by for the adjustment
     */
    public Estimates(
            EquationSet equations,
            Priors priors,
            Adjustment adjustment,
            Map<String, Double> values,
            ToDoubleFunction<SavedBlock> scale,
            boolean withJackknife) {
        this.equations = equations;
        this.adjustment = adjustment;
        this.values = values;
        covariance = priors.widened(adjustment);
        jackknife = withJackknife ? jackknife(priors, scale) : Optional.empty();
        Set<Integer> seen = equations.blocks().stream()
                .flatMap(block -> block.equations().columns().stream())
                .collect(Collectors.toSet());
        List<String> unseen = IntStream.range(0, covariance.size())
                .filter(j -> !seen.contains(j))
                .mapToObj(j -> equations.columns().get(j).name())
                .toList();
        if (!unseen.isEmpty()) {
            warnings.add("no observation depends on " + Names.list(unseen) + ", so the priors alone give them");
        }
    }

    /** Of the columns. */
    public Map<String, Double> values() {
        return values;
    }

    /** With what the considered parameters add. */
    public Covariance covariance() {
        return covariance;
    }

    public Conditioning conditioning() {
        return adjustment.conditioning();
    }

    public List<Ellipsoid> ellipsoids() {
        return Ellipsoid.all(equations.columns(), covariance);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Of a constant plus parameters, each times its factor. They may be estimated or held. */
    public Estimate of(double constant, Map<String, Double> terms) {
        List<Unknown> unknowns = equations.columns();
        double[] factors = unknowns.stream()
                .mapToDouble(unknown -> terms.getOrDefault(unknown.name(), 0.0))
                .toArray();
        double fixed = constant
                + new TreeMap<>(terms)
                        .entrySet().stream()
                                .mapToDouble(term ->
                                        term.getValue() * equations.held().getOrDefault(term.getKey(), 0.0))
                                .sum();
        ToDoubleFunction<ToDoubleFunction<Unknown>> at = value -> fixed
                + IntStream.range(0, factors.length)
                        .filter(j -> factors[j] != 0)
                        .mapToDouble(j -> factors[j] * value.applyAsDouble(unknowns.get(j)))
                        .sum();
        double variance = covariance.variance(factors);
        double noise = adjustment.variance(factors);
        // Leaving out a year does not show the error of a considered parameter, so that is added.
        double considered = Math.sqrt(Math.max(0, variance - noise));
        return new Estimate(
                at.applyAsDouble(unknown -> Objects.requireNonNull(values.get(unknown.name()))),
                Math.sqrt(variance),
                at.applyAsDouble(Unknown::nominal),
                unknowns.stream().allMatch(unknown -> unknown.truth().isPresent())
                        ? OptionalDouble.of(
                                at.applyAsDouble(unknown -> unknown.truth().orElseThrow()))
                        : OptionalDouble.empty(),
                unknowns.stream().anyMatch(Unknown::considered)
                        ? OptionalDouble.of(Math.sqrt(noise))
                        : OptionalDouble.empty(),
                jackknife.stream()
                        .flatMapToDouble(errors -> errors.sigma(factors).stream())
                        .map(sigma -> Math.hypot(sigma, considered))
                        .findFirst());
    }

    private Optional<Jackknife> jackknife(Priors priors, ToDoubleFunction<SavedBlock> scale) {
        List<List<Block>> years = List.copyOf(equations.blocks().stream()
                .filter(block -> block.used() > 0)
                .collect(Collectors.groupingBy(
                        block -> block.key().year(),
                        TreeMap::new,
                        Collectors.mapping(
                                block -> block.equations().moved(_ -> 0, j -> j, scale.applyAsDouble(block)),
                                Collectors.toList())))
                .values());
        if (years.size() < MIN_YEARS) {
            warnings.add("there are no realistic errors: the jackknife needs observations in " + MIN_YEARS
                    + " calendar years, and has " + years.size());
            return Optional.empty();
        }
        return Optional.of(new Jackknife(years, priors.equations(equations.values()), adjustment));
    }
}
