package io.perilune.estimator.workflow;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.Spill;
import io.perilune.common.time.Span;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.LabelledRows;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.estimator.solution.Update;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A job's observations as the solver sees them. The first linearization also learns what each row is. */
final class FitProblem implements GaussNewton.Problem, Update.Observed {

    private final JobContext context;
    private final Observations observations;
    private final Span span;
    private final List<String> columns;
    private final SolverOptions options;
    private LabelledRows sorted;
    private Set<String> dependsOn = Set.of();
    private List<String> warnings = List.of();

    /** A column that the job has no parameter for, as of a series that it lacks, is all zeros. */
    FitProblem(JobContext context, Observations observations, Span span, List<String> columns, SolverOptions options) {
        this.context = context;
        this.observations = observations;
        this.span = span;
        this.columns = columns;
        this.options = options;
        observations.check(options);
        sorted = options.sort(List.of());
    }

    @Override
    public List<Row> linearize(Map<String, Double> values) {
        List<String> own = columns.stream().filter(context.parameters()::has).toList();
        Observations.Linearized linearized = at(span, values, own);
        if (labels().isEmpty()) {
            if (linearized.labels().stream().noneMatch(Label::counts)) {
                throw new InvalidInputException("every observation is left out. The first: "
                        + linearized.labels().getFirst().leftOut());
            }
            sorted = options.sort(linearized.labels());
            dependsOn = linearized.dependsOn();
            warnings = linearized.ephemeris().getWarningsList();
        }
        observations.release(linearized.ephemeris());
        int[] places = own.stream().mapToInt(columns::indexOf).toArray();
        return own.equals(columns)
                ? linearized.rows()
                : linearized.rows().stream()
                        .map(row -> row.moved(_ -> 0, j -> places[j], 1))
                        .toList();
    }

    @Override
    public List<Row> near(Map<String, Double> values, List<Row> rows) {
        Observations.Linearized again = at(span, values, List.of());
        observations.release(again.ephemeris());
        double[] residuals = again.rows().stream().mapToDouble(Row::residual).toArray();
        return Spill.view(residuals.length, i -> rows.get(i).withResidual(residuals[i]));
    }

    @Override
    public List<Label> labels() {
        return sorted.labels();
    }

    @Override
    public Map<String, Double> held() {
        return context.parameters().held(dependsOn, Set.copyOf(columns));
    }

    @Override
    public LabelledRows sorting() {
        return sorted;
    }

    /** About the observations, the ephemeris with its partials, and what is estimated. */
    List<String> warnings() {
        return Stream.of(observations.warnings(), warnings, context.parameters().passedOver(dependsOn))
                .flatMap(List::stream)
                .toList();
    }

    /** Once the fit has moved the parameters, a model that breaks down is the fit's failure, not bad input. */
    Observations.Linearized at(Span over, Map<String, Double> estimated, List<String> wanted) {
        try {
            return observations.linearize(over, context.parameters().with(estimated), wanted, labels().isEmpty());
        } catch (StatusRuntimeException e) {
            if (labels().isEmpty() || e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
                throw e;
            }
            throw new GaussNewton.BreakdownException(Errors.message(e), e);
        }
    }
}
