package io.perilune.estimator.grpc;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Json;
import io.perilune.common.grpc.Kernels;
import io.perilune.common.grpc.Messages;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.Adjustment;
import io.perilune.proto.estimator.v1.CorrelationRow;
import io.perilune.proto.estimator.v1.Dates;
import io.perilune.proto.estimator.v1.Estimate;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.Solver;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One fit, from its job to its output files. Making it checks the job and reads the files; running it takes the time. */
final class FitRun {

    static final String SOLUTION_FILE = "solution.json";

    private static final int FORMAT_VERSION = 1;

    /** So that the kernels, read back, serve the fit's own first and last observations. */
    private static final int KERNEL_MARGIN_DAYS = 2;

    private final Study study;
    private final GaussNewton solver;
    private final List<Unknown> unknowns;
    private final List<Span> alsoCovered;
    private final Optional<Observations> alreadyRead;
    private final List<Iteration> history = new ArrayList<>();

    FitRun(Study study) {
        this.study = study;
        Job job = study.job();
        solver = InvalidInputException.inField("solver", () -> solver(job.getSolver()));
        unknowns = study.parameters().unknowns();
        alsoCovered = job.hasEphemerisSpan()
                ? List.of(InvalidInputException.inField("ephemeris_span", () -> inTdb(job.getEphemerisSpan())))
                : List.of();
        // A simulation needs an integration first, which is too long to keep the caller waiting for.
        alreadyRead = job.hasSimulation() ? Optional.empty() : Optional.of(new Observations(study));
    }

    /** The output files, by name. */
    Map<String, ByteString> run(Consumer<Iteration> listener) {
        Observations observations = alreadyRead.orElseGet(() -> new Observations(study));
        List<String> columns = unknowns.stream().map(Unknown::name).toList();
        GaussNewton.Step last = solver.run(
                values -> whileAdjusted(
                                () -> observations.linearize(observations.span(), withFixed(values), columns, false))
                        .rows(),
                unknowns,
                step -> {
                    history.add(iteration(step));
                    listener.accept(history.getLast());
                });

        // The residuals and the kernels are computed afresh at the final values, not predicted.
        Span span = Span.covering(
                Stream.concat(Stream.of(observations.span().widenedByDays(KERNEL_MARGIN_DAYS)), alsoCovered.stream())
                        .toList());
        Observations.Linearized adjusted =
                whileAdjusted(() -> observations.linearize(span, withFixed(last.values()), List.of(), true));
        Residuals residuals = Residuals.of(adjusted, last.solution().used()::get);
        Solution solution = solution(last, residuals)
                .addAllInputs(observations.inputs())
                .addAllInputs(adjusted.ephemeris().getInputsList())
                .addAllWarnings(observations.warnings())
                .build();
        Map<String, ByteString> files = new TreeMap<>();
        files.put(SOLUTION_FILE, ByteString.copyFromUtf8(Json.pretty(solution)));
        files.put("residuals.csv", residuals.csv());
        if (study.job().hasModel()) {
            study.report("Writing the kernels", 0);
            files.putAll(Kernels.export(study.peers().ephemeris(), adjusted.ephemeris(), comment(solution)));
        }
        return files;
    }

    /** Once the fit has moved the parameters, a model that breaks down is the fit's failure, not bad input. */
    private <T> T whileAdjusted(Supplier<T> work) {
        try {
            return work.get();
        } catch (StatusRuntimeException e) {
            if (history.isEmpty() || e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
                throw e;
            }
            throw Status.ABORTED
                    .withDescription("the fit diverged after iteration " + history.size()
                            + "; give weak parameters a prior. " + Errors.message(e))
                    .asRuntimeException();
        }
    }

    private Map<String, Double> withFixed(Map<String, Double> estimated) {
        Map<String, Double> values = new HashMap<>(study.parameters().start());
        values.putAll(estimated);
        return values;
    }

    private Solution.Builder solution(GaussNewton.Step last, Residuals residuals) {
        Job job = study.job();
        List<SeriesStatistics> statistics = residuals.statistics();
        Solution.Builder solution = Solution.newBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setConverged(last.converged())
                .setIterations(last.number())
                .setSimulated(statistics.stream().anyMatch(SeriesStatistics::getSimulated))
                .addAllSeries(statistics)
                .addAllHistory(history)
                .setJob(job)
                .putVersions("perilune", Version.NUMBER)
                .putVersions("java", Runtime.version().toString());
        Adjustment adjustment = last.solution().adjustment();
        for (int i = 0; i < unknowns.size(); i++) {
            Unknown unknown = unknowns.get(i);
            Estimate.Builder estimate = solution.addParametersBuilder()
                    .setName(unknown.name())
                    .setValue(Objects.requireNonNull(last.values().get(unknown.name())))
                    .setSigma(adjustment.sigma(i))
                    .setUnit(unknown.unit())
                    .setStartValue(unknown.start());
            if (job.getObservationsCount() == 0) {
                estimate.setTrueValue(study.parameters().trueValue(unknown.name()));
            }
            CorrelationRow.Builder row = solution.addCorrelationsBuilder();
            for (int j = 0; j < unknowns.size(); j++) {
                row.addValues(adjustment.correlation(i, j));
            }
        }
        return solution;
    }

    private String comment(Solution solution) {
        return (solution.getSimulated() ? "Fitted to SIMULATED observations. " : "Fitted to observations. ")
                + (solution.getConverged() ? "" : "The fit DID NOT CONVERGE. ")
                + study.job().getTitle();
    }

    private Span inTdb(Dates dates) {
        if (!study.job().hasModel()) {
            throw new InvalidInputException("with `ephemeris_files`, no ephemeris is written");
        }
        ConvertTimesRequest request = ConvertTimesRequest.newBuilder()
                .addTimes(Messages.of(TimeText.parse(dates.getFrom(), TimeScale.TDB)))
                .addTimes(Messages.of(TimeText.parse(dates.getTo(), TimeScale.TDB)))
                .setToScale(Messages.of(TimeScale.TDB))
                .build();
        ConvertTimesResponse ends = Errors.restating(
                () -> study.peers().timescale().convertTimes(request), e -> new InvalidInputException(e.reason()));
        return new Span(Messages.epoch(ends.getTimes(0)), Messages.epoch(ends.getTimes(1)));
    }

    private static GaussNewton solver(Solver message) {
        double threshold = message.hasOutlierThreshold() ? message.getOutlierThreshold() : 5;
        return new GaussNewton(
                (int) Fields.within(
                        message.hasMaxIterations() ? message.getMaxIterations() : 10, 1, 1000, "max_iterations"),
                Fields.within(message.hasConvergence() ? message.getConvergence() : 0.05, 1e-9, 1, "convergence"),
                threshold == 0 ? 0 : Fields.within(threshold, 2, 1e9, "outlier_threshold"));
    }

    private static Iteration iteration(GaussNewton.Step step) {
        return Iteration.newBuilder()
                .setNumber(step.number())
                .setCount(step.count())
                .setUsed(step.solution().used().cardinality())
                .setScatterBefore(step.solution().scatterBefore())
                .setScatterAfter(step.solution().scatterAfter())
                .setLargestAdjustmentSigmas(step.largestSigmas())
                .setLargestAdjustmentParameter(step.largest())
                .build();
    }
}
