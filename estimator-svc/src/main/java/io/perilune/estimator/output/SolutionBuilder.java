package io.perilune.estimator.output;

import com.google.protobuf.ByteString;
import io.perilune.common.Version;
import io.perilune.common.message.Json;
import io.perilune.common.text.Names;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.Conditioning;
import io.perilune.estimator.leastsquares.Covariance;
import io.perilune.estimator.leastsquares.Jackknife;
import io.perilune.estimator.solution.Ellipsoids;
import io.perilune.proto.estimator.v1.Combination;
import io.perilune.proto.estimator.v1.CorrelationRow;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds the message of a solution from its equations, for a fit and for saved equations alike. */
public final class SolutionBuilder {

    public static final String FILE = "solution.json";
    public static final int FORMAT_VERSION = 1;
    private static final int MIN_YEARS = 3;

    private final NormalEquations equations;
    private final Priors priors;
    private final Adjustment adjustment;
    private final Covariance covariance;
    private final Optional<Jackknife> jackknife;
    private final List<String> warnings = new ArrayList<>();

    /** The function gives what each block's sigmas were multiplied by for the adjustment. */
    public SolutionBuilder(
            NormalEquations equations,
            ToDoubleFunction<io.perilune.proto.estimator.v1.Block> scale,
            Adjustment adjustment,
            boolean withJackknife) {
        this.equations = equations;
        this.adjustment = adjustment;
        priors = SavedEquations.priors(equations);
        covariance = priors.widened(adjustment);
        jackknife = withJackknife ? jackknife(scale) : Optional.empty();
    }

    public static ByteString json(Solution solution) {
        return ByteString.copyFromUtf8(Json.pretty(solution));
    }

    public Solution.Builder message(List<SeriesStatistics> statistics) {
        Solution.Builder solution = Solution.newBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setSimulated(statistics.stream().anyMatch(SeriesStatistics::getSimulated))
                .addAllSeries(statistics)
                .setJob(equations.getJob())
                .addAllInputs(equations.getInputsList())
                .putVersions("perilune", Version.NUMBER)
                .putVersions("java", Runtime.version().toString())
                .setRank(adjustment.conditioning().rank())
                .setConditionNumber(adjustment.conditioning().conditionNumber())
                .addAllEllipsoids(Ellipsoids.of(priors.unknowns(), covariance))
                .addAllWarnings(warnings);
        for (int i = 0; i < covariance.size(); i++) {
            Unknown unknown = priors.unknowns().get(i);
            solution.addParameters(estimate(unknown.name(), unknown.unit(), 0, Map.of(unknown.name(), 1.0))
                    .setConsidered(unknown.considered()));
            CorrelationRow.Builder row = solution.addCorrelationsBuilder();
            for (int j = 0; j < covariance.size(); j++) {
                row.addValues(covariance.correlation(i, j));
            }
        }
        equations
                .getDerivedList()
                .forEach(one -> solution.addDerived(
                        estimate(one.getName(), one.getUnit(), one.getOffset(), one.getPartialsMap())));
        for (Conditioning.Combination weak : adjustment.conditioning().weakCombinations()) {
            Combination.Builder combination =
                    solution.addWeakCombinationsBuilder().setInflation(weak.inflation());
            weak.members()
                    .forEach(member -> combination
                            .addMembersBuilder()
                            .setName(member.name())
                            .setShift(member.shift())
                            .setShare(member.share()));
        }
        unseen().ifPresent(solution::addWarnings);
        return solution;
    }

    /** Of a constant plus parameters, each times its factor. */
    private Estimate.Builder estimate(String name, String unit, double constant, Map<String, Double> terms) {
        List<Unknown> unknowns = priors.unknowns();
        double[] factors = unknowns.stream()
                .mapToDouble(unknown -> terms.getOrDefault(unknown.name(), 0.0))
                .toArray();
        double fixed = constant
                + new TreeMap<>(terms)
                        .entrySet().stream()
                                .mapToDouble(term -> term.getValue() * equations.getHeldOrDefault(term.getKey(), 0))
                                .sum();
        ToDoubleFunction<IntToDoubleFunction> at = value -> fixed
                + IntStream.range(0, factors.length)
                        .filter(j -> factors[j] != 0)
                        .mapToDouble(j -> factors[j] * value.applyAsDouble(j))
                        .sum();
        Estimate.Builder estimate = Estimate.newBuilder()
                .setName(name)
                .setUnit(unit)
                .setValue(at.applyAsDouble(j -> equations.getColumns(j).getValue() + adjustment.step(j)))
                .setSigma(Math.sqrt(covariance.variance(factors)))
                .setStartValue(at.applyAsDouble(j -> unknowns.get(j).nominal()));
        if (unknowns.stream().allMatch(unknown -> unknown.truth().isPresent())) {
            estimate.setTrueValue(at.applyAsDouble(j -> unknowns.get(j).truth().orElseThrow()));
        }
        if (unknowns.stream().anyMatch(Unknown::considered)) {
            estimate.setNoiseSigma(Math.sqrt(adjustment.variance(factors)));
        }
        // Leaving out a year does not show the error of a considered parameter, so that is added.
        double considered = Math.sqrt(Math.max(0, covariance.variance(factors) - adjustment.variance(factors)));
        jackknife.ifPresent(errors ->
                errors.sigma(factors).ifPresent(sigma -> estimate.setRealisticSigma(Math.hypot(sigma, considered))));
        return estimate;
    }

    private Optional<Jackknife> jackknife(ToDoubleFunction<io.perilune.proto.estimator.v1.Block> scale) {
        List<List<Block>> years = List.copyOf(equations.getBlocksList().stream()
                .filter(block -> block.getUsed() > 0)
                .collect(Collectors.groupingBy(
                        block -> block.getYear(),
                        TreeMap::new,
                        Collectors.mapping(
                                block -> SavedEquations.block(block).moved(_ -> 0, j -> j, scale.applyAsDouble(block)),
                                Collectors.toList())))
                .values());
        if (years.size() < MIN_YEARS) {
            warnings.add("there are no realistic errors: the jackknife needs observations in " + MIN_YEARS
                    + " calendar years, and has " + years.size());
            return Optional.empty();
        }
        return Optional.of(new Jackknife(years, priors.equations(SavedEquations.values(equations)), adjustment));
    }

    /** A warning, if some unknowns are left to their priors. */
    private Optional<String> unseen() {
        Set<Integer> seen = equations.getBlocksList().stream()
                .flatMap(block -> block.getColumnsList().stream())
                .collect(Collectors.toSet());
        List<String> unseen = IntStream.range(0, covariance.size())
                .filter(j -> !seen.contains(j))
                .mapToObj(j -> equations.getColumns(j).getName())
                .toList();
        return unseen.isEmpty()
                ? Optional.empty()
                : Optional.of("no observation depends on " + Names.list(unseen) + ", so the priors alone give them");
    }
}
