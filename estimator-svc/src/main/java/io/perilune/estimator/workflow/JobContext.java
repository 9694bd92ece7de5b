package io.perilune.estimator.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Retries;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Span;
import io.perilune.estimator.equations.ModelIdentity;
import io.perilune.estimator.job.Catalogues;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.job.JobParameters;
import io.perilune.estimator.job.ModelIdentities;
import io.perilune.estimator.job.Solvers;
import io.perilune.proto.ephemeris.v1.DeriveRequest;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.estimator.v1.EarthOrientationSource;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.Campaign;
import io.perilune.proto.observables.v1.NamedSite;
import io.perilune.proto.observables.v1.Reduction;
import io.perilune.proto.observables.v1.Series;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.Derived;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.FileDigest;
import io.perilune.proto.type.v1.Parameter;
import io.perilune.proto.type.v1.Progress;
import io.perilune.proto.type.v1.TimeSpan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job and its files, set up on the services below: its parameters, its time data and its ephemerides. */
public final class JobContext {

    private static final String EOP_FOLDER = "eop/*";
    private static final String GAMMA = "gravity.gamma";

    private final Job job;

    private final List<InputFile> files;
    private final Peers peers;
    private final Consumer<Progress> progress;
    private final Reduction reduction;
    private final JobParameters parameters;
    private final List<NamedSite> sites;

    /**
     * Carrying a preset to the job's epoch is itself an integration. So the check comes first, and is given a context whose initial conditions
     * are not yet the job's.
     */
    public static JobContext checked(
            Job job, List<File> files, Peers peers, Consumer<Progress> progress, Consumer<JobContext> check) {
        JobContext outline = outline(job, files, peers, progress);
        check.accept(outline);
        return job.getModel().getEpoch().isEmpty() ? outline : new JobContext(job, files, peers, progress);
    }

    /** It serves for names and checks alone. */
    static JobContext outline(Job job, List<File> files, Peers peers, Consumer<Progress> progress) {
        return new JobContext(job, files, peers, progress, true);
    }

    JobContext(Job given, List<File> files, Peers peers, Consumer<Progress> progress) {
        this(given, files, peers, progress, false);
    }

    private JobContext(Job given, List<File> files, Peers peers, Consumer<Progress> progress, boolean outline) {
        if (given.hasModel() && given.getEphemerisFilesCount() > 0) {
            throw new InvalidInputException("model", "a job takes either a `model` or `ephemeris_files`, not both");
        }
        this.files = Messages.files(files);
        this.peers = peers;
        this.progress = progress;
        boolean integrated = given.getEphemerisFilesCount() == 0;
        var ofModel = integrated
                ? peers.ephemeris()
                        .listParameters(io.perilune.proto.ephemeris.v1.ListParametersRequest.newBuilder()
                                .setModel(given.getModel())
                                .setValidateOnly(outline)
                                .addAllFiles(
                                        filesMatching(List.of(given.getModel().getAsteroidFile())))
                                .build())
                : io.perilune.proto.ephemeris.v1.ListParametersResponse.getDefaultInstance();
        String family = integrated ? ofModel.getFamily() : family(given);
        Catalogues catalogues = Catalogues.of(given, family);
        Reduction whole = catalogues.addedTo(given.getReduction());
        reduction = whole.getReflectorFrame().isEmpty()
                ? whole.toBuilder().setReflectorFrame(family).build()
                : whole;
        var listed = peers.observables()
                .listParameters(io.perilune.proto.observables.v1.ListParametersRequest.newBuilder()
                        .setReduction(reduction)
                        .addAllFiles(filesMatching(
                                JobFiles.of(given).under("reduction.stations").patterns()))
                        .addAllSeries(series(given))
                        .build());

        Set<String> names =
                listed.getParametersList().stream().map(Parameter::getName).collect(Collectors.toSet());
        Job.Builder completed = catalogues.addedTo(given, names::contains).toBuilder();
        if (integrated) {
            completed.getModelBuilder().setPreset(ofModel.getPreset());
        }
        job = FittedModel.inRevisions(completed.build(), ofModel.getRevision(), listed.getRevision());
        parameters = new JobParameters(job, ofModel.getParametersList(), listed);
        sites = listed.getSitesList();
        Solvers.requireStations(job.getSolver(), names);
    }

    /** With its preset's name, its catalogues' entries, and the revisions of the preset and the reduction that it takes. */
    Job job() {
        return job;
    }

    Peers peers() {
        return peers;
    }

    Reduction reduction() {
        return reduction;
    }

    public JobParameters parameters() {
        return parameters;
    }

    public List<NamedSite> sites() {
        return sites;
    }

    /** The names of its series, real and simulated. */
    List<String> series() {
        return series(job);
    }

    private static List<String> series(Job job) {
        return Stream.concat(
                        job.getObservationsList().stream().map(Series::getSeries),
                        job.getSimulation().getCampaignsList().stream().map(Campaign::getSeries))
                .toList();
    }

    void report(String stage, double fraction) {
        progress.accept(Messages.progress(stage, fraction));
    }

    /** The files that the job names under these keys. */
    List<File> filesOf(String... keys) {
        return filesMatching(JobFiles.of(job).under(keys).patterns());
    }

    /** Refuses a pattern under this key that matches no file. */
    void requireFiles(String key) {
        JobFiles.of(job).under(key).forEach(pattern -> new Glob(pattern).require(files, ""));
    }

    /** The files that any of the patterns match, once each, in the order of the patterns. */
    List<File> filesMatching(List<String> patterns) {
        return patterns.stream()
                .flatMap(pattern -> new Glob(pattern).select(files).stream())
                .collect(Collectors.toMap(InputFile::name, Messages::of, (first, _) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    public TimeDataSet timeData() {
        EarthOrientationSource source = job.getEarthOrientation();
        boolean wholeFolder = source.getFilesCount() == 0 && !source.getNone();
        return peers.timescale()
                .loadTimeData(LoadTimeDataRequest.newBuilder()
                        .addAllFiles(
                                wholeFolder
                                        ? filesMatching(List.of(EOP_FOLDER))
                                        : required("earth_orientation.files", source.getFilesList()))
                        .setSkipOtherFormats(wholeFolder)
                        .setStrict(job.getStrict())
                        .setPreferFinals(job.getReduction().getRevision() > 1)
                        .setTemporary(true)
                        .build())
                .getTimeData();
    }

    /** The job's ephemeris over the span, at these values and with the partials of those of the columns that are dynamic. */
    Ephemeris ephemeris(TimeSpan span, Map<String, Double> values, List<String> columns) {
        if (!job.hasModel()) {
            return imported(job);
        }
        IntegrateRequest request = integration(span, values, columns).build();
        return Retries.whileTransient(() -> Calls.result(peers.ephemeris().integrate(request), event -> {
                    if (event.hasProgress()) {
                        progress.accept(event.getProgress());
                    }
                }))
                .getEphemeris();
    }

    /** Refuses what is under `derive` now, and not once the fit is done. */
    void checkDerived() {
        if (job.getDeriveCount() > 0) {
            if (!job.hasModel()) {
                throw new InvalidInputException(
                        "derive", "quantities are derived from a `model`, not from `ephemeris_files`");
            }
            Errors.restating(
                    () -> peers.ephemeris()
                            .derive(derivation(Map.of()).setValidateOnly(true).build()),
                    e -> new InvalidInputException(
                            e.field().startsWith("names") ? e.field().replace("names", "derive") : "derive",
                            e.reason()));
        }
    }

    /** Refuses a span or partials that could not be integrated, and lays the fault at the field unless it is empty. */
    void checkEphemeris(Span span, List<String> columns, String field) {
        if (job.hasModel()) {
            IntegrateRequest request = integration(Messages.of(span), Map.of(), columns)
                    .setValidateOnly(true)
                    .build();
            Errors.restating(
                    () -> Calls.result(peers.ephemeris().integrate(request), _ -> {}),
                    e -> field.isEmpty() ? e : new InvalidInputException(field, e.reason()));
        }
    }

    /** The files that its ephemeris is made from. */
    List<FileDigest> ephemerisInputs() {
        return job.hasModel()
                ? Messages.files(filesOf("model")).stream()
                        .map(Messages::digest)
                        .toList()
                : imported(job).getInputsList();
    }

    /** What its equations must share with others to be merged. It takes the files that its ephemeris was made from. */
    ModelIdentity identity(List<FileDigest> ofEphemeris) {
        return ModelIdentities.of(job, reduction, ofEphemeris, Set.copyOf(parameters.dynamicNames()));
    }

    /** The job's derived quantities, about these values. */
    List<Derived> derived(Map<String, Double> values) {
        if (job.getDeriveCount() == 0) {
            return List.of();
        }
        report("Deriving", 0);
        DeriveRequest request = derivation(values).build();
        return Retries.whileTransient(() -> peers.ephemeris().derive(request)).getQuantitiesList();
    }

    /** With the one parameter of the model that the light's path depends on too. */
    Map<String, Double> reductionValues(Map<String, Double> values) {
        Map<String, Double> part = part(values, false);
        if (parameters.isDynamic(GAMMA)) {
            part.put(GAMMA, values.getOrDefault(GAMMA, job.getModel().getValuesOrDefault(GAMMA, 1)));
        }
        return part;
    }

    private IntegrateRequest.Builder integration(TimeSpan span, Map<String, Double> values, List<String> columns) {
        return IntegrateRequest.newBuilder()
                .setModel(job.getModel().toBuilder().putAllValues(part(values, true)))
                .setSpan(span)
                .setTemporary(true)
                .addAllFiles(filesOf("model"))
                .addAllPartials(columns.stream().filter(parameters::isDynamic).toList());
    }

    private DeriveRequest.Builder derivation(Map<String, Double> values) {
        return DeriveRequest.newBuilder()
                .setModel(job.getModel().toBuilder().putAllValues(part(values, true)))
                .addAllFiles(filesOf("model"))
                .addAllNames(job.getDeriveList());
    }

    private Map<String, Double> part(Map<String, Double> values, boolean dynamic) {
        Map<String, Double> part = new HashMap<>(values);
        part.keySet().removeIf(name -> parameters.isDynamic(name) != dynamic);
        return part;
    }

    private Ephemeris imported(Job job) {
        return peers.ephemeris()
                .importEphemeris(ImportEphemerisRequest.newBuilder()
                        .setStrict(job.getStrict())
                        .setTemporary(true)
                        .addAllFiles(required("ephemeris_files", job.getEphemerisFilesList()))
                        .build())
                .getEphemeris();
    }

    private List<File> required(String field, List<String> patterns) {
        Fields.forEach(field, patterns, pattern -> new Glob(pattern).require(files, ""));
        return filesMatching(patterns);
    }

    /** Reflectors are a metre apart in the frames of different ephemerides, so the frame is never guessed. */
    private String family(Job job) {
        Ephemeris ephemeris = imported(job);
        return ephemeris.getFamily().isEmpty() && !ephemeris.getWithoutOrientation()
                ? "UNKNOWN"
                : ephemeris.getFamily();
    }
}
