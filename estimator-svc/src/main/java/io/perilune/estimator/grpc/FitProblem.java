package io.perilune.estimator.grpc;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.time.Span;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.proto.observables.v1.Label;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A job's observations as the solver sees them. The first linearization also learns what each row is. */
final class FitProblem implements GaussNewton.Problem {

    private final Observations observations;
    private final Map<String, Double> fixed;
    private final List<String> columns;
    private List<Label> labels = List.of();
    private Set<String> dependsOn = Set.of();
    private int[] groups = new int[0];
    private int iterations;

    FitProblem(Observations observations, Map<String, Double> fixed, List<Unknown> unknowns) {
        this.observations = observations;
        this.fixed = fixed;
        columns = unknowns.stream().map(Unknown::name).toList();
    }

    @Override
    public List<Row> linearize(Map<String, Double> values) {
        Observations.Linearized linearized = at(observations.span(), values, columns);
        if (labels.isEmpty()) {
            labels = linearized.labels();
            dependsOn = linearized.dependsOn();
            Map<List<String>, Integer> numbers = new HashMap<>();
            groups = labels.stream()
                    .mapToInt(label -> numbers.computeIfAbsent(Residuals.group(label), _ -> numbers.size()))
                    .toArray();
        }
        observations.release(linearized.ephemeris());
        return linearized.rows();
    }

    @Override
    public int groupOf(int row) {
        return groups[row];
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
            Observations.Linearized linearized = observations.linearize(span, values, wanted, labels.isEmpty());
            iterations++;
            return linearized;
        } catch (StatusRuntimeException e) {
            if (iterations == 0 || e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
                throw e;
            }
            throw Status.ABORTED
                    .withDescription("the fit diverged after iteration " + iterations
                            + "; give weak parameters a prior. " + Errors.message(e))
                    .asRuntimeException();
        }
    }
}
