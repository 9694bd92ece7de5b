package io.perilune.estimator.workflow;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.time.Span;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Nights;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.proto.observables.v1.Label;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A job's observations as the solver sees them. The first linearization also learns what each row is. */
final class FitProblem implements GaussNewton.Problem {

    private final Observations observations;
    private final Map<String, Double> fixed;
    private final List<String> columns;
    private final Grouping grouping;
    private final double nightSigma;
    private final BitSet replaced = new BitSet();
    private int[] nights = new int[0];
    private List<Label> labels = List.of();
    private Set<String> dependsOn = Set.of();
    private List<Grouping.Key> keys = List.of();
    private int[] groups = new int[0];
    private List<String> warnings = List.of();

    FitProblem(
            Observations observations,
            Map<String, Double> fixed,
            List<Unknown> unknowns,
            Grouping grouping,
            double nightSigma) {
        this.nightSigma = nightSigma;
        this.grouping = grouping;
        this.observations = observations;
        this.fixed = fixed;
        columns = unknowns.stream().map(Unknown::name).toList();
    }

    @Override
    public List<Row> linearize(Map<String, Double> values) {
        Observations.Linearized linearized = at(observations.span(), values, columns);
        if (labels.isEmpty()) {
            labels = linearized.labels();
            IntStream.range(0, labels.size())
                    .filter(row -> !labels.get(row).getReplacedBy().isEmpty())
                    .forEach(replaced::set);
            dependsOn = linearized.dependsOn();
            nights = Nights.of(labels, linearized.rows(), nightSigma);
            warnings = linearized.ephemeris().getWarningsList();
            Map<Grouping.Key, Integer> numbers = new LinkedHashMap<>();
            groups = labels.stream()
                    .mapToInt(label -> numbers.computeIfAbsent(grouping.of(label), _ -> numbers.size()))
                    .toArray();
            keys = List.copyOf(numbers.keySet());
        }
        observations.release(linearized.ephemeris());
        return linearized.rows();
    }

    @Override
    public int groupOf(int row) {
        return groups[row];
    }

    @Override
    public boolean counts(int row) {
        return !replaced.get(row);
    }

    @Override
    public int sessionOf(int row) {
        return nights[row];
    }

    @Override
    public double sharedSigma(int row) {
        return nightSigma > 0 && Nights.isRange(labels.get(row)) ? nightSigma : 0;
    }

    /** What each group is. */
    List<Grouping.Key> keys() {
        return keys;
    }

    /** About the ephemeris with its partials. */
    List<String> warnings() {
        return warnings;
    }

    List<Label> labels() {
        return labels;
    }

    /** The parameters of the reduction that the observations depend on. */
    Set<String> dependsOn() {
        return dependsOn;
    }

    /** Once the fit has moved the parameters, a model that breaks down is the fit's failure, not bad input. */
    Observations.Linearized at(Span span, Map<String, Double> estimated, List<String> wanted) {
        Map<String, Double> values = new HashMap<>(fixed);
        values.putAll(estimated);
        try {
            return observations.linearize(span, values, wanted, labels.isEmpty());
        } catch (StatusRuntimeException e) {
            if (labels.isEmpty() || e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
                throw e;
            }
            throw new GaussNewton.BreakdownException(Errors.message(e), e);
        }
    }
}
