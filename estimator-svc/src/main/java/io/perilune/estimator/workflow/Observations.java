package io.perilune.estimator.workflow;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.grpc.Retries;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.memory.Spill;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.time.Span;
import io.perilune.estimator.equations.Exclusion;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.job.Exclusions;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.output.Labels;
import io.perilune.estimator.solution.SolverOptions;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.LinearizeResponse;
import io.perilune.proto.observables.v1.ObservationSet;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.EopSource;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.FileDigest;
import io.perilune.proto.type.v1.LeftOut;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The observations of a job, real and simulated, as a set in the observables service. */
public final class Observations {

    private static final int ROWS_PER_SHARD = 1024;
    private static final long BYTES_PER_ROW = 2000;
    private static final long BYTES_PER_ROW_KEPT = 450;
    private static final long BYTES_PER_LABEL = 500;
    private static final long BYTES_PER_PARTIAL = 32;
    private static final int MAX_PARTIALS = 100;
    private static final int ATTEMPTS = 3;
    private static final long LARGE_BYTES = 100 << 20;

    /**
     * A row for each observation, in order of time.
     *
     * @param labels empty unless they were asked for
     * @param dependsOn with the labels, the parameters of the reduction that the rows depend on
     */
    public record Linearized(List<Row> rows, List<Label> labels, Set<String> dependsOn, Ephemeris ephemeris) {}

    private final JobContext context;
    private final TimeDataSet timeData;
    private final CreateObservationSetRequest request;
    private final ObservationSet set;

    private final List<Exclusion> exclusions;

    /** Those that could not be computed when they were first labelled, by their numbers in the set. They never have a row. */
    private final ConcurrentNavigableMap<Integer, LeftOut> unusable = new ConcurrentSkipListMap<>();

    private List<String> unmatched = List.of();

    Observations(JobContext context) {
        this(context, false);
    }

    /** Residuals alone need no sigmas, so for them the usual ones may be assumed. */
    Observations(JobContext context, boolean assumeSigmas) {
        exclusions = Exclusions.of(context.job().getExcludeList());
        this.context = context;
        Job job = context.job();
        context.report("Reading", 0);
        timeData = context.timeData();

        CreateObservationSetRequest.Builder builder = CreateObservationSetRequest.newBuilder()
                .addAllObservations(job.getObservationsList())
                .setTemporary(true)
                .setReduction(context.reduction())
                .addAllFiles(context.filesOf("reduction", "observations"))
                .setTimeDataId(timeData.getId())
                .setStrict(job.getStrict())
                .setAssumeSigmas(assumeSigmas)
                .setWithoutEop(job.getEarthOrientation().getNone());
        if (job.hasSimulation()) {
            List<File> simulated = Simulations.run(context, timeData.getId()).getFilesList();
            for (int i = 0; i < simulated.size(); i++) {
                // In a folder of their own, where no pattern of the job finds them by chance.
                File file = simulated.get(i).toBuilder()
                        .setName("(simulation)/" + simulated.get(i).getName())
                        .build();
                builder.addFiles(file)
                        .addObservations(Series.newBuilder()
                                .setSeries(job.getSimulation().getCampaigns(i).getSeries())
                                .addFiles(file.getName()));
            }
        }
        request = builder.build();
        set = context.peers().observables().createObservationSet(request).getObservationSet();
    }

    /** Refuses what it can with nothing simulated. */
    static void check(JobContext context) {
        if (context.job().hasSimulation()) {
            var _ = Exclusions.of(context.job().getExcludeList());
            context.requireFiles("observations");
            Simulations.check(context, context.timeData().getId());
        } else {
            var _ = new Observations(context, true);
        }
    }

    public MemoryBudget.Claim claimRows(int columns) {
        return context.peers().memory().claim(bytes(columns), rows(columns));
    }

    void requireRoom(int columns) {
        context.peers().memory().requirePossible(bytes(columns), rows(columns));
    }

    /** About what the rows take, with their labels and saved equations. Most of a long row is zeros, which take none. */
    private long bytes(int columns) {
        long whole = BYTES_PER_ROW + BYTES_PER_PARTIAL * Math.min(columns, MAX_PARTIALS);
        return Spill.resident(set.getCount(), BYTES_PER_ROW_KEPT, whole - BYTES_PER_ROW_KEPT)
                + BYTES_PER_PARTIAL * columns * columns;
    }

    private String rows(int columns) {
        return set.getCount() + " observations of " + columns + " parameters";
    }

    /** In TDB. */
    public Span span() {
        return Messages.span(set.getSpan());
    }

    /** Refuses options that these observations cannot be fitted with. */
    void check(SolverOptions options) {
        if (set.hasMinRangeSigmaM()) {
            options.requireAboveNights(set.getMinRangeSigmaM());
        }
    }

    List<FileDigest> inputs() {
        return Stream.concat(set.getInputsList().stream(), timeData.getInputsList().stream())
                .toList();
    }

    /** The rows that could not be read or computed. */
    List<LeftOut> leftOut() {
        return Stream.concat(set.getLeftOutList().stream(), unusable.values().stream())
                .toList();
    }

    List<EopSource> eopSources() {
        return request.getWithoutEop() ? List.of() : Messages.within(timeData.getEopSourcesList(), span());
    }

    /** A sentence for each exclusion that met nothing, once they have been labelled. */
    List<String> unmatched() {
        return unmatched;
    }

    public List<String> warnings() {
        return Stream.concat(
                        Stream.of(
                                        timeData.getWarningsList(),
                                        set.getWarningsList(),
                                        Flaws.warnings(unusable.values().stream()
                                                .map(Messages::leftOut)
                                                .toList()))
                                .flatMap(List::stream),
                        context.job().getReduction().getLandersList().stream()
                                .filter(lander -> lander.hasSpherical()
                                        && lander.getAxes().isEmpty())
                                .map(
                                        lander -> "lander " + lander.getName()
                                                + " is taken to be in the principal axes, up to 850 m from those of maps; give a map's coordinates as `on_map`, or say `axes: MOON_PA`"))
                .toList();
    }

    /** Integrates over the span, then computes the shards side by side. What a service has meanwhile dropped is made again. */
    public Linearized linearize(Span span, Map<String, Double> values, List<String> columns, boolean withLabels) {
        for (int attempt = 1; ; attempt++) {
            try {
                return on(context.ephemeris(Messages.of(span), values, columns), values, columns, withLabels);
            } catch (StatusRuntimeException e) {
                if (e.getStatus().getCode() != Status.Code.NOT_FOUND || attempt == ATTEMPTS) {
                    throw e;
                }
                context.timeData();
                context.peers().observables().createObservationSet(request);
            }
        }
    }

    /** Frees an ephemeris that has served. A small one on a server is left to expire, since a fit that begins again wants it. */
    void release(Ephemeris ephemeris) {
        if (context.job().hasModel()
                && (ephemeris.getSizeBytes() > LARGE_BYTES || !context.peers().stored())) {
            context.peers()
                    .ephemeris()
                    .deleteEphemeris(DeleteEphemerisRequest.newBuilder()
                            .setEphemerisId(ephemeris.getId())
                            .build());
        }
    }

    private Linearized on(Ephemeris ephemeris, Map<String, Double> values, List<String> columns, boolean withLabels) {
        LinearizeRequest whole = LinearizeRequest.newBuilder()
                .setObservationSetId(set.getId())
                .setEphemerisId(ephemeris.getId())
                .putAllValues(context.reductionValues(values))
                .addAllPartials(columns)
                .setWithLabels(withLabels)
                .setLeaveOutUnusable(withLabels && !request.getStrict())
                .build();
        int shards = Math.ceilDiv(set.getCount(), ROWS_PER_SHARD);
        Spill spill = new Spill(set.getCount()
                * (BYTES_PER_LABEL + (long) (Double.BYTES + Integer.BYTES) * Math.min(columns.size(), MAX_PARTIALS)));
        AtomicInteger done = new AtomicInteger();
        List<Linearized> parts = Parallel.map(
                shards,
                context.peers().shardsAtOnce(),
                shard -> Retries.whileTransient(() -> {
                    int first = shard * ROWS_PER_SHARD;
                    Linearized part = new Linearized(new ArrayList<>(), new ArrayList<>(), new HashSet<>(), ephemeris);
                    context.peers()
                            .observables()
                            .linearize(whole.toBuilder()
                                    .setFirst(first)
                                    .addAllSkip(unusable.subMap(first, first + ROWS_PER_SHARD)
                                            .keySet())
                                    .setCount(Math.min(ROWS_PER_SHARD, set.getCount() - first))
                                    .build())
                            .forEachRemaining(block -> add(block, columns.size(), part));
                    context.report("Computing the observations", (double) done.incrementAndGet() / shards);
                    return new Linearized(
                            spill.of(part.rows, Row::bytes, Row::of),
                            spill.of(part.labels, Label::bytes, Label::of),
                            part.dependsOn,
                            ephemeris);
                }));
        return new Linearized(
                Spill.joined(parts.stream().map(Linearized::rows).toList()),
                withLabels
                        ? excluded(Spill.joined(
                                parts.stream().map(Linearized::labels).toList()))
                        : List.of(),
                parts.stream().flatMap(part -> part.dependsOn.stream()).collect(Collectors.toSet()),
                ephemeris);
    }

    private List<Label> excluded(List<Label> labels) {
        if (labels.isEmpty()) {
            throw Flaws.refusal(
                    unusable.values().stream().map(Messages::leftOut).toList(),
                    () -> new InvalidInputException("there are no observations"));
        }
        Exclusion.Matches matches = Exclusion.among(exclusions, labels);
        unmatched = matches.unmatched();
        return exclusions.isEmpty() ? labels : Spill.view(labels.size(), i -> matches.applied(i, labels.get(i)));
    }

    private void add(LinearizeResponse block, int width, Linearized part) {
        unusable.putAll(block.getUnusableMap());
        for (int i = 0; i < block.getResidualsCount(); i++) {
            int first = i * width;
            part.rows.add(Row.of(width, j -> block.getPartials(first + j), block.getResiduals(i), block.getSigmas(i)));
        }
        block.getLabelsList().forEach(label -> part.labels.add(Labels.of(label)));
        part.dependsOn.addAll(block.getDependsOnList());
    }
}
