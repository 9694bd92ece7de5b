package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.Parallel;
import io.perilune.common.Version;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Kernels;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Stop;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.job.FittedLibrations;
import io.perilune.estimator.job.Solvers;
import io.perilune.estimator.output.Provenance;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.LastIteration;
import io.perilune.estimator.solution.Residuals;
import io.perilune.estimator.solution.Solved;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.estimator.solution.Statistics;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Dates;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.type.v1.FileDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One fit, from its job to its output files. Making it checks the job and reads the files; running it takes the time. */
public final class FitRun {

    /** So that the kernels, read back, serve the fit's own first and last observations. */
    private static final int KERNEL_MARGIN_DAYS = 2;

    private final JobContext context;
    private final Consumer<Iteration> listener;
    private final SolverOptions options;
    private final Priors priors;
    private final List<Constraint> constraints;
    private final List<Span> alsoCovered;
    private final Optional<Observations> alreadyRead;

    public FitRun(JobContext context, Consumer<Iteration> listener) {
        this.context = context;
        this.listener = listener;
        Job job = context.job();
        options = Solvers.of(job.getSolver());
        List<Unknown> unknowns = context.parameters().unknowns();
        Limits.requireParameters(unknowns.size(), "estimate");
        constraints = Constraints.resolved(
                job.getConstraintsList(), unknowns.stream().collect(Collectors.toMap(Unknown::name, Unknown::nominal)));
        priors = new Priors(unknowns, Constraints.relations(constraints, Map.of()));
        context.checkDerived();
        alsoCovered = job.hasEphemerisSpan()
                ? List.of(InvalidInputException.inField("ephemeris_span", () -> inTdb(job.getEphemerisSpan())))
                : List.of();
        alsoCovered.forEach(span -> context.checkEphemeris(span, List.of(), "ephemeris_span"));
        if (job.hasSimulation()) {
            Observations.check(context);
            context.checkEphemeris(Simulations.span(job), priors.names(), "");
        }
        // A simulation needs an integration first, which is too long to keep the caller waiting for.
        alreadyRead = job.hasSimulation() ? Optional.empty() : Optional.of(checked(new Observations(context)));
    }

    /** With no epoch there is nothing to carry, and making the run is check enough. */
    public static void checkBeforeCarrying(JobContext outline) {
        if (!outline.job().getModel().getEpoch().isEmpty()) {
            var _ = new FitRun(outline, _ -> {});
        }
    }

    /** The output files, by name. */
    public Map<String, ByteString> run() {
        Observations observations = alreadyRead.orElseGet(() -> checked(new Observations(context)));
        try (MemoryBudget.Claim _ = observations.claimRows(priors.unknowns().size())) {
            FitProblem problem = new FitProblem(context, observations, observations.span(), priors.names(), options);
            List<Iteration> history = new ArrayList<>();
            GaussNewton.Outcome outcome = options.iteration().run(problem, priors, step -> {
                history.add(SolutionBuilder.message(step));
                listener.accept(history.getLast());
            });
            try {
                return files(outcome, problem, observations, history);
            } catch (GaussNewton.BreakdownException e) {
                return files(
                        new GaussNewton.Outcome(outcome.last(), Stop.BREAKDOWN, String.valueOf(e.getMessage())),
                        problem,
                        observations,
                        history);
            }
        } catch (GaussNewton.BreakdownException e) {
            throw Status.ABORTED
                    .withDescription(
                            "the fitted model cannot be carried over the whole span; give weak parameters a prior. "
                                    + e.getMessage())
                    .asRuntimeException();
        }
    }

    /** Refuses now what would otherwise come out only once the fit had run. */
    private Observations checked(Observations observations) {
        observations.check(options);
        observations.requireRoom(priors.unknowns().size());
        context.checkEphemeris(observations.span(), priors.names(), "");
        context.checkEphemeris(kernelSpan(observations), List.of(), alsoCovered.isEmpty() ? "" : "ephemeris_span");
        return observations;
    }

    private Span kernelSpan(Observations observations) {
        return Span.covering(
                Stream.concat(Stream.of(observations.span().widenedByDays(KERNEL_MARGIN_DAYS)), alsoCovered.stream())
                        .toList());
    }

    /** The residuals and the kernels are computed afresh at the final values, not predicted. */
    private Map<String, ByteString> files(
            GaussNewton.Outcome outcome, FitProblem problem, Observations observations, List<Iteration> history) {
        Observations.Linearized adjusted = problem.at(kernelSpan(observations), outcome.values(), List.of());
        LastIteration last = new LastIteration(outcome, problem.sorting(), priors, options);
        Residuals residuals = last.residuals(i -> adjusted.rows().get(i).residual());
        List<FileDigest> ofEphemeris = adjusted.ephemeris().getInputsList();
        Solved solved = last.solved(
                new EquationSet(
                        "the fit",
                        last.columns(),
                        problem.held(),
                        last.blocks(),
                        options.saveRows() ? last.rows() : List.of(),
                        context.identity(ofEphemeris)),
                residuals,
                residuals.statistics(),
                List.of(),
                Stream.concat(problem.warnings().stream(), observations.unmatched().stream())
                        .toList());

        Provenance provenance = new Provenance(
                context.job().toBuilder()
                        .clearConstraints()
                        .addAllConstraints(constraints)
                        .build(),
                Stream.concat(observations.inputs().stream(), ofEphemeris.stream())
                        .toList(),
                context.derived(context.parameters().with(outcome.values())),
                List.of(Version.BUILD),
                context.parameters().dynamicNames());
        context.report("Writing the results", 0);
        Map<String, ByteString> files = new TreeMap<>();
        Parallel.map(
                        2,
                        part -> part == 0
                                ? new SolutionBuilder(solved, provenance)
                                        .iterated(history, priors.unknowns())
                                        .read(observations.leftOut(), observations.eopSources())
                                        .files()
                                : kernels(adjusted.ephemeris(), outcome, solved))
                .forEach(files::putAll);
        return files;
    }

    private Map<String, ByteString> kernels(Ephemeris ephemeris, GaussNewton.Outcome outcome, Solved solved) {
        return context.job().hasModel()
                ? Kernels.export(
                        context.peers().ephemeris(),
                        ephemeris,
                        FittedLibrations.of(context.job(), context.parameters().with(outcome.values())),
                        comment(solved))
                : Map.of();
    }

    private String comment(Solved solved) {
        return (solved.statistics().stream().anyMatch(Statistics::simulated)
                        ? "Fitted to SIMULATED observations. "
                        : "Fitted to observations. ")
                + (solved.stop().converged() ? "" : "The fit DID NOT CONVERGE. ")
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

    /** With the revisions that it takes. */
    public Job job() {
        return context.job();
    }
}
