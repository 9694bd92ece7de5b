package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.TypedSites;
import io.perilune.common.text.Names;
import io.perilune.proto.estimator.v1.EarthOrientationSource;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a job would say of some files of observations. */
final class ObservationOptions {
    @Option(
            names = "--site",
            paramLabel = "[NAME=]LAT,LON[,HEIGHT]",
            description = "A station that is not built in. It needs no name if the files have only one such.")
    private List<String> sites = new ArrayList<>();

    @Option(
            names = "--lunar-site",
            paramLabel = "NAME=LAT,LON[,HEIGHT]",
            description = "A lander that is not built in, as maps give it.")
    private List<String> landers = new ArrayList<>();

    @Option(
            names = "--reflector-frame",
            paramLabel = "NAME",
            description = "PERILUNE1, DE440, DE430 or INPOP21a, if the ephemeris files do not say.")
    private String reflectorFrame = "";

    @Option(
            names = "--sigma",
            paramLabel = "KIND=SIGMA",
            description = "For observations whose file states none, as in range=2.")
    private Map<String, Double> sigmas = new TreeMap<>();

    @Option(
            names = "--crd-rms",
            paramLabel = "MEANING",
            description =
                    "What a CRD file's rms is of: its photons (the default), or the point, as in files converted from MINI.")
    private String crdRms = "";

    @Option(
            names = "--range-rate",
            paramLabel = "MEANING",
            description = "What a range rate is of: half (the default), or the round_trip.")
    private String rangeRate = "";

    @Option(names = "--no-eop", description = "Take UT1 = UTC and no polar motion. For simulated observations only.")
    private boolean noEop;

    @Mixin
    private ExcludeOptions exclude = new ExcludeOptions();

    /** The source's job with these options, and with the files as one more series if there are any. */
    Job.Builder addedTo(JobSource source, List<String> files, Client client, Inputs inputs) {
        Job.Builder job = source.job().toBuilder().addAllExclude(exclude.exclusions());
        if (!files.isEmpty()) {
            job.addObservationsBuilder()
                    .addAllFiles(files.stream()
                            .flatMap(file -> inputs.typed(file, source.folder()).stream())
                            .toList());
        }
        Series said = Series.newBuilder()
                .putAllSigmas(sigmas)
                .setCrdRms(crdRms)
                .setRangeRate(rangeRate)
                .build();
        job.getObservationsBuilderList().forEach(series -> series.mergeFrom(said));
        if (!reflectorFrame.isEmpty()) {
            job.getReductionBuilder().setReflectorFrame(reflectorFrame);
        }
        if (noEop) {
            job.setEarthOrientation(EarthOrientationSource.newBuilder().setNone(true));
        }
        for (String lander : landers) {
            if (!lander.contains("=")) {
                throw new InvalidInputException(
                        "--lunar-site needs the name that the files use, as in LANDER=" + Names.printable(lander));
            }
            TypedSites.lander(lander, "--lunar-site", job.getReductionBuilder());
        }
        sites.stream()
                .sorted(Comparator.comparing(site -> !site.contains("=")))
                .forEach(site -> TypedSites.station(
                        site.contains("=")
                                ? site
                                : unknownStation(source.with(job.build()), client, inputs) + "=" + site,
                        "--site",
                        job.getReductionBuilder()));
        return job;
    }

    private static String unknownStation(JobSource source, Client client, Inputs inputs) {
        List<String> names = client
                .observables()
                .describeObservations(DescribeObservationsRequest.newBuilder()
                        .setReduction(source.job().getReduction())
                        .setKeepUnusableFiles(true)
                        .addAllFiles(inputs.of(
                                JobFiles.of(source.job()).under("observations", "reduction.stations"), source.folder()))
                        .build())
                .getDescriptionsList()
                .stream()
                .flatMap(file -> file.getUnknownStationsList().stream())
                .distinct()
                .toList();
        if (names.size() != 1) {
            throw new InvalidInputException("the files have "
                    + (names.isEmpty() ? "no unknown station" : "the unknown stations " + Names.list(names))
                    + ", so --site needs a name, as in NAME=LAT,LON");
        }
        return names.getFirst();
    }
}
