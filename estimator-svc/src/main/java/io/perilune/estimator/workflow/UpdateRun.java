package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.Parallel;
import io.perilune.common.Version;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Span;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Exclusion;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.SavedRow;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Selection;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.job.Exclusions;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.job.Selections;
import io.perilune.estimator.job.Solvers;
import io.perilune.estimator.job.UpdatedJob;
import io.perilune.estimator.output.Provenance;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.Solved;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.estimator.solution.Update;
import io.perilune.proto.estimator.v1.Constraint;
import io.perilune.proto.estimator.v1.Iteration;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Solver;
import io.perilune.proto.estimator.v1.VarianceComponent;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.FileDigest;
import io.perilune.proto.type.v1.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One update of a solution, from its files and the new observations to the output files. */
public final class UpdateRun {

    /** A transit needs the ephemeris for most of a day on either side, and a set of observations asks for whole days. */
    private static final int MARGIN_DAYS = 3;

    private final FittedModel fitted;
    private final SavedEquations saved;
    private final Job more;
    private final Job whole;
    private final JobContext context;
    private final Consumer<Progress> progress;

    public UpdateRun(Job more, List<File> files, Peers peers, Consumer<Progress> progress) {
        this.more = more;
        this.progress = progress;
        List<InputFile> sent = Messages.files(files);
        fitted = FittedModel.read(only(SolutionBuilder.FILE, sent));
        saved = SavedEquations.read(only(SavedEquations.FILE, sent));
        if (!fitted.values().keySet().equals(saved.set().values().keySet())
                || !fitted.solution().getInputsList().equals(saved.provenance().inputs())) {
            throw new InvalidInputException(
                    "files", SolutionBuilder.FILE + " and " + SavedEquations.FILE + " are not from the same solution");
        }
        requireNew("values", more.getValuesMap(), saved.provenance().job().getValuesMap());
        requireNew("offsets", more.getOffsetsMap(), saved.provenance().job().getOffsetsMap());
        UpdatedJob updated = UpdatedJob.of(withReweighting(saved.provenance().job()), more);
        whole = updated.whole();
        Job.Builder job = updated.ofNewObservations(fitted).addAllEstimate(more.getEstimateList());
        if (job.hasModel() && !fitted.solution().hasModel()) {
            // The first release recorded its model only among the held values, where the reduction's are too.
            Map<String, Double> held = new HashMap<>(saved.set().held());
            held.keySet()
                    .retainAll(new JobContext(job.build(), files, peers, progress)
                            .parameters()
                            .dynamicNames());
            held.forEach((name, value) -> job.putValues(name, value).removeOffsets(name));
        }
        context = new JobContext(job.build(), files, peers, progress);
    }

    /** By name. */
    public Map<String, ByteString> files() {
        SolverOptions options = Solvers.of(context.job().getSolver());
        List<Unknown> unknowns = unknowns();
        Limits.requireParameters(unknowns.size(), "estimate");
        Map<String, Double> nominal = new HashMap<>(saved.set().held());
        unknowns.forEach(unknown -> nominal.put(unknown.name(), unknown.nominal()));
        List<Constraint> constraints = Constraints.resolved(whole.getConstraintsList(), nominal);
        Priors priors = new Priors(
                unknowns, Constraints.relations(constraints, saved.set().held()));
        // Reading the EOP takes about as long as the integration, so they run side by side. The first iteration finds
        // the table.
        Optional<Span> foreseen = foreseenSpan();
        Observations observations = Parallel.<Optional<Observations>>map(2, task -> {
                    if (task == 0) {
                        return Optional.of(new Observations(context));
                    }
                    foreseen.ifPresent(span -> context.ephemeris(
                            Messages.of(span),
                            context.parameters()
                                    .with(unknowns.stream().collect(Collectors.toMap(Unknown::name, Unknown::start))),
                            priors.names()));
                    return Optional.empty();
                })
                .getFirst()
                .orElseThrow();
        List<FileDigest> ofEphemeris = context.ephemerisInputs();
        try (MemoryBudget.Claim _ = observations.claimRows(unknowns.size())) {
            FitProblem problem = new FitProblem(
                    context, observations, foreseen.orElse(observations.span()), priors.names(), options);
            List<Iteration> history = new ArrayList<>();
            Solved solved = new Update(excluding(weighted()), priors, problem, options)
                    .solve(context.identity(ofEphemeris), step -> {
                        history.add(SolutionBuilder.message(step));
                        progress.accept(Messages.progress("Iteration " + step.number(), 1));
                    });
            Provenance added = new Provenance(
                    whole,
                    observations.inputs(),
                    List.of(),
                    List.of(Version.BUILD),
                    context.parameters().dynamicNames());
            return new SolutionBuilder(
                            solved.with(problem.warnings()),
                            Provenance.of(
                                    whole.toBuilder()
                                            .setSolver(context.job().getSolver())
                                            .clearConstraints()
                                            .addAllConstraints(constraints)
                                            .build(),
                                    List.of(saved.provenance(), added)))
                    .iterated(history, unknowns)
                    .read(
                            Stream.concat(fitted.solution().getLeftOutList().stream(), observations.leftOut().stream())
                                    .toList(),
                            Stream.concat(
                                            fitted.solution().getEopSourcesList().stream(),
                                            observations.eopSources().stream())
                                    .distinct()
                                    .toList())
                    .files();
        }
    }

    /** What the new observations need of a model, from the dates of their files. It is not known where a series takes only some dates. */
    private Optional<Span> foreseenSpan() {
        if (!whole.hasModel()
                || more.getObservationsList().stream()
                        .anyMatch(series -> !(series.getFrom() + series.getTo()).isEmpty())) {
            return Optional.empty();
        }
        List<Span> spans = context
                .peers()
                .observables()
                .describeObservations(DescribeObservationsRequest.newBuilder()
                        .setReduction(context.reduction())
                        .setKeepUnusableFiles(true)
                        .addAllFiles(context.filesOf("reduction.stations", "observations"))
                        .build())
                .getDescriptionsList()
                .stream()
                .filter(file -> file.getCount() > 0)
                .map(file -> new Span(Simulations.day(file.getFirstDate()), Simulations.day(file.getLastDate()))
                        .widenedByDays(MARGIN_DAYS))
                .toList();
        return spans.isEmpty() ? Optional.empty() : Optional.of(Span.covering(spans));
    }

    /** The saved columns at the solution, and then the parameters that join them. */
    private List<Unknown> unknowns() {
        Map<String, Unknown> all = new LinkedHashMap<>();
        Map<String, Double> values = fitted.values();
        saved.set()
                .columns()
                .forEach(column -> all.put(
                        column.name(),
                        column.startingAt(Objects.requireNonNull(values.get(column.name())))
                                .with(column.prior(), OptionalDouble.empty())));
        // A pattern of the solution's job takes in a new reflector or bias, as it would in one fit of everything.
        context.parameters().matchedBy(Selections.of(saved.provenance().job().getEstimateList())).stream()
                .filter(unknown -> !saved.set().held().containsKey(unknown.name()))
                .forEach(unknown -> all.putIfAbsent(unknown.name(), unknown));
        if (more.getEstimateCount() > 0) {
            Map<String, Selection> given = context.parameters().selected();
            context.parameters()
                    .unknowns()
                    .forEach(unknown -> all.merge(
                            unknown.name(),
                            unknown,
                            (had, _) -> had.with(
                                    Objects.requireNonNull(given.get(had.name()))
                                            .prior(had.nominal())
                                            .or(had::prior),
                                    OptionalDouble.empty())));
        }
        return List.copyOf(all.values());
    }

    /**
     * A fit saves its rows with their sigmas as it scaled them, and they are scaled afresh here. A solution of saved equations
     * saves them unscaled, so its blocks, if they are all that there is, take its scales.
     */
    private EquationSet weighted() {
        Grouping grouping = Solvers.of(withReweighting(Job.getDefaultInstance()).getSolver())
                .grouping();
        Map<Grouping.Key, Double> scales = fitted.solution().getVarianceComponentsList().stream()
                .collect(Collectors.toMap(
                        one -> new Grouping.Key(
                                one.getSeries(),
                                one.getKind(),
                                one.getStation(),
                                one.hasYear() ? OptionalInt.of(one.getYear()) : OptionalInt.empty()),
                        VarianceComponent::getSigmaScale,
                        (first, _) -> first));
        boolean iterated = fitted.solution().getIterations() > 0;
        if (iterated != saved.set().hasRows()) {
            return saved.set();
        }
        return saved.set()
                .scaled(key -> iterated
                        ? 1 / scales.getOrDefault(grouping.of(key), 1.0)
                        : scales.getOrDefault(grouping.of(key), 1.0));
    }

    /** A new exclusion applies to the saved rows too. */
    private EquationSet excluding(EquationSet set) {
        return more.getExcludeCount() == 0
                ? set
                : set.relabelled(Exclusion.among(
                        Exclusions.of(more.getExcludeList()),
                        set.rows().stream().map(SavedRow::label).toList())::applied);
    }

    /** The job with the re-weighting that the solution shows, which {@code solve} may have added to it. */
    private Job withReweighting(Job job) {
        List<VarianceComponent> components = fitted.solution().getVarianceComponentsList();
        if (components.isEmpty()) {
            return job;
        }
        Solver.Builder solver = job.getSolver().toBuilder().setReweight(true).clearReweightBy();
        if (components.stream().anyMatch(one -> !one.getStation().isEmpty())) {
            solver.addReweightBy("station");
        }
        if (components.stream().anyMatch(VarianceComponent::hasYear)) {
            solver.addReweightBy("year");
        }
        return job.toBuilder().setSolver(solver).build();
    }

    /** Only a parameter that the saved equations do not depend on can be set. */
    private void requireNew(String key, Map<String, Double> given, Map<String, Double> before) {
        given.forEach((name, value) -> {
            if (!value.equals(before.get(name))
                    && (saved.set().held().containsKey(name) || fitted.values().containsKey(name))) {
                throw new InvalidInputException(
                        key + "." + name, "the solution's observations depend on it, so an update cannot set it");
            }
        });
    }

    private static InputFile only(String name, List<InputFile> files) {
        return files.stream()
                .filter(file -> file.baseName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "files", "an update needs the solution's " + name + ", or a `fit_id`"));
    }
}
