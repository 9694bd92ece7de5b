package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Kernels;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.leastsquares.EditedSolution;
import io.perilune.estimator.output.Report;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Dates;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.NormalEquations;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One fit, from its job to its output files. Making it checks the job and reads the files; running it takes the time. */
public final class FitRun {

    /** So that the kernels, read back, serve the fit's own first and last observations. */
    private static final int KERNEL_MARGIN_DAYS = 2;

    private final JobContext context;
    private final Consumer<Iteration> listener;
    private final GaussNewton solver;
    private final List<Unknown> unknowns;
    private final Grouping grouping;
    private final List<Constraint> constraints;
    private final List<Span> alsoCovered;
    private final Optional<Observations> alreadyRead;
    private final List<Iteration> history = new ArrayList<>();

    public FitRun(JobContext context, Consumer<Iteration> listener) {
        this.context = context;
        this.listener = listener;
        Job job = context.job();
        grouping =
                Grouping.of(job.getSolver().getReweight(), job.getSolver().getReweightByList(), "solver.reweight_by");
        solver = InvalidInputException.inField("solver", () -> solver(job.getSolver(), grouping));
        unknowns = context.parameters().unknowns();
        Limits.requireParameters(unknowns.size(), "estimate");
        constraints = Constraints.resolved(
                job.getConstraintsList(), unknowns.stream().collect(Collectors.toMap(Unknown::name, Unknown::nominal)));
        context.checkDerived();
        alsoCovered = job.hasEphemerisSpan()
                ? List.of(InvalidInputException.inField("ephemeris_span", () -> inTdb(job.getEphemerisSpan())))
                : List.of();
        // A simulation needs an integration first, which is too long to keep the caller waiting for.
        alreadyRead = job.hasSimulation() ? Optional.empty() : Optional.of(new Observations(context));
    }

    /** The output files, by name. */
    public Map<String, ByteString> run() {
        Observations observations = alreadyRead.orElseGet(() -> new Observations(context));
        try (MemoryBudget.Claim _ = observations.claimRows(unknowns.size())) {
            return fit(observations);
        } catch (GaussNewton.BreakdownException e) {
            throw Status.ABORTED
                    .withDescription("the fit diverged after iteration " + history.size()
                            + "; give weak parameters a prior. " + e.getMessage())
                    .asRuntimeException();
        }
    }

    private Map<String, ByteString> fit(Observations observations) {
        FitProblem problem = new FitProblem(
                observations,
                context.parameters().start(),
                unknowns,
                grouping,
                context.job().getSolver().getNightSigmaM());
        Priors priors = new Priors(unknowns, Constraints.relations(constraints, Map.of()));
        GaussNewton.Step last = solver.run(problem, priors, step -> {
            history.add(iteration(step));
            listener.accept(history.getLast());
        });

        // The residuals and the kernels are computed afresh at the final values, not predicted.
        Span span = Span.covering(
                Stream.concat(Stream.of(observations.span().widenedByDays(KERNEL_MARGIN_DAYS)), alsoCovered.stream())
                        .toList());
        Observations.Linearized adjusted = problem.at(span, last.values(), List.of());
        EditedSolution edited = last.solution();
        Residuals residuals = Residuals.of(
                adjusted.rows(),
                problem.labels(),
                row -> edited.weighted().scales().get(problem.groupOf(row)),
                edited::robustWeight,
                edited.used()::get);
        NormalEquations equations = equations(last, residuals, problem)
                .addAllInputs(observations.inputs())
                .addAllInputs(adjusted.ephemeris().getInputsList())
                .putAllModel(SavedEquations.model(
                        context.job(), context.reduction(), adjusted.ephemeris().getInputsList()))
                .build();

        Solution.Builder solution = new SolutionBuilder(
                        equations,
                        _ -> 1,
                        edited.adjustment(),
                        context.job().getSolver().getJackknife())
                .message(residuals.statistics())
                .setJob(context.job())
                .setConverged(last.converged())
                .setIterations(last.number())
                .addAllHistory(history)
                .addAllHistograms(residuals.histograms())
                .addAllVarianceComponents(
                        grouping.components(problem.keys(), edited.weighted().scales(), equations.getBlocksList()))
                .addAllWarnings(observations.warnings())
                .addAllWarnings(problem.warnings());
        for (int j = 0; j < unknowns.size(); j++) {
            solution.getParametersBuilder(j).setStartValue(unknowns.get(j).start());
        }
        List<String> outliers = IntStream.range(0, last.rows().size())
                .filter(row -> problem.counts(row) && !edited.used().get(row))
                .mapToObj(row -> residuals.label(row).getSource())
                .toList();
        if (!outliers.isEmpty()) {
            solution.addWarnings(outliers.size() + " outliers are left out, and marked in " + Residuals.FILE + ": "
                    + Names.list(outliers));
        }

        Map<String, ByteString> files = new TreeMap<>();
        files.put(SolutionBuilder.FILE, SolutionBuilder.json(solution.build()));
        files.put(Report.FILE, Report.of(solution.build(), residuals));
        files.put(Residuals.FILE, residuals.csv());
        files.put(SavedEquations.FILE, equations.toByteString());
        if (context.job().hasModel()) {
            context.report("Writing the kernels", 0);
            files.putAll(Kernels.export(context.peers().ephemeris(), adjusted.ephemeris(), comment(solution.build())));
        }
        return files;
    }

    /** Those of the last iteration, with the sigmas as they were finally scaled. */
    private NormalEquations.Builder equations(GaussNewton.Step last, Residuals residuals, FitProblem problem) {
        Map<String, Double> values = new HashMap<>(context.parameters().start());
        values.putAll(last.values());
        NormalEquations.Builder equations = NormalEquations.newBuilder()
                .setFormatVersion(SavedEquations.FORMAT_VERSION)
                .setJob(context.job().toBuilder().clearConstraints().addAllConstraints(constraints))
                .putAllHeld(new TreeMap<>(context.parameters()
                        .held(problem.dependsOn(), last.values().keySet())))
                .addAllBlocks(SavedEquations.blocks(last.rows(), residuals, problem))
                .addAllDerived(context.derived(values));
        unknowns.forEach(unknown -> equations.addColumns(SavedEquations.column(
                unknown, Objects.requireNonNull(last.linearizedAt().get(unknown.name())))));
        if (!context.job().getSolver().hasSaveRows()
                || context.job().getSolver().getSaveRows()) {
            for (int i = 0; i < last.rows().size(); i++) {
                equations.addRows(
                        SavedEquations.saved(last.rows().get(i), residuals.all().get(i)));
            }
        }
        return equations;
    }

    private String comment(Solution solution) {
        return (solution.getSimulated() ? "Fitted to SIMULATED observations. " : "Fitted to observations. ")
                + (solution.getConverged() ? "" : "The fit DID NOT CONVERGE. ")
                + context.job().getTitle();
    }

    private Span inTdb(Dates dates) {
        if (!context.job().hasModel()) {
            throw new InvalidInputException("with `ephemeris_files`, no ephemeris is written");
        }
        ConvertTimesRequest request = ConvertTimesRequest.newBuilder()
                .addTimes(Messages.of(TimeText.parse(dates.getFrom(), TimeScale.TDB)))
                .addTimes(Messages.of(TimeText.parse(dates.getTo(), TimeScale.TDB)))
                .setToScale(Messages.of(TimeScale.TDB))
                .build();
        ConvertTimesResponse ends = Errors.restating(
                () -> context.peers().timescale().convertTimes(request), e -> new InvalidInputException(e.reason()));
        return new Span(Messages.epoch(ends.getTimes(0)), Messages.epoch(ends.getTimes(1)));
    }

    private static GaussNewton solver(Solver message, Grouping grouping) {
        Fields.within(message.getNightSigmaM(), 0, 1e6, "night_sigma_m");
        double threshold = message.hasOutlierThreshold() ? message.getOutlierThreshold() : 5;
        return new GaussNewton(
                (int) Fields.within(
                        message.hasMaxIterations() ? message.getMaxIterations() : 10, 1, 1000, "max_iterations"),
                Fields.within(message.hasConvergence() ? message.getConvergence() : 0.05, 1e-9, 1, "convergence"),
                new EditedSolution.Rules(
                        threshold == 0 ? 0 : Fields.within(threshold, 2, 1e9, "outlier_threshold"),
                        grouping.reweight(),
                        message.getHuberThreshold() == 0
                                ? 0
                                : Fields.within(message.getHuberThreshold(), 0.5, 100, "huber_threshold")));
    }

    private static Iteration iteration(GaussNewton.Step step) {
        return Iteration.newBuilder()
                .setNumber(step.number())
                .setCount(step.rows().size())
                .setUsed(step.solution().used().cardinality())
                .setScatterBefore(step.solution().scatterBefore())
                .setScatterAfter(step.solution().scatterAfter())
                .setLargestAdjustmentSigmas(step.largestSigmas())
                .setLargestAdjustmentParameter(step.largest())
                .setHalvings(step.halvings())
                .build();
    }
}
