package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.TypedSites;
import io.perilune.common.text.Angles;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.estimator.job.FittedModel;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.PredictJobRequest;
import io.perilune.proto.estimator.v1.PredictJobResponse;
import io.perilune.proto.observables.v1.Plan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "predict",
        description = {
            "Prints what a site will see, as CSV, or a CPF for a ranging station. Times are UTC unless they name a scale. With --solution, formal errors stand beside the results.",
            "Example: perilune predict places --site 51.48,0,46 --from 1969-07-20 --to 1969-07-21 --step 1h"
        })
final class PredictCommand extends ClientCommand {

    private static final Line OPTION = new Line("the command line", 1, "");

    @Parameters(
            paramLabel = "KIND",
            description =
                    "places (apparent place, pointing and libration), transits, ranges (pointing and round trip to a reflector), occultations, cpf or phases. From a station to a lunar site: tracking (pointing, range and its rate), or the same as a tdm. From a lunar site: sky, or eclipses of the Sun. From either kind of site: events (rise and set), windows, or coverage (their totals).")
    private String kind = "";

    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Mixin
    private SpanOptions times = new SpanOptions();

    @Option(
            names = "--station",
            paramLabel = "NAME",
            description = "A station that `perilune sites` lists, or one of the job or the solution.")
    private String station = "";

    @Option(
            names = "--site",
            paramLabel = "LAT,LON[,HEIGHT]",
            description =
                    "Any other place: degrees north, degrees east, and metres above the WGS 84 ellipsoid, which are 0 unless given.")
    private String site = "";

    @Option(
            names = "--lunar-site",
            paramLabel = "LAT,LON[,HEIGHT]",
            description =
                    "A place on the Moon as maps give it, in metres above 1737.4 km; or a lander's or a reflector's name.")
    private String lunarSite = "";

    @Option(
            names = "--body",
            paramLabel = "NAME",
            description = "What the lunar site looks at: sun, earth or a station.")
    private String body = "";

    @Option(
            names = "--horizon",
            paramLabel = "FILE",
            description =
                    "The lunar site's skyline: a CSV of azimuth_deg and elevation_deg, or a LOLA grid (.img) to trace it from.")
    private String horizon = "";

    @Option(
            names = "--limb",
            paramLabel = "PART",
            description =
                    "What must clear that horizon: the centre, which is the default, or the upper or the lower limb.")
    private String limb = "";

    @Option(names = "--refraction", description = "For places: give the elevation through a standard atmosphere.")
    private boolean refraction;

    @Option(names = "--reflector", paramLabel = "NAME", description = "For ranges and cpf, as in APOLLO15.")
    private String reflector = "";

    @Option(
            names = "--reflector-frame",
            paramLabel = "NAME",
            description = "PERILUNE1, DE440, DE430 or INPOP21a, if the ephemeris files do not say.")
    private String reflectorFrame = "";

    @Option(
            names = "--star",
            paramLabel = "RA,DEC[,PM_RA,PM_DEC,PARALLAX]",
            description =
                    "For occultations: the ICRS place at J2000, in degrees, as 4.6h,16.5 or as 4:35:55.2,+16:30:33; then mas a year, and mas.")
    private String star = "";

    @Option(
            names = "--min-elevation",
            paramLabel = "DEGREES",
            description =
                    "Leave out the times at which the Moon is lower. In events, windows and coverage it is the station's mask.")
    private @Nullable Double minElevation;

    @Override
    int run(Client client, Inputs inputs) {
        Optional<Solved> solved = ephemeris.solved();
        JobSource source = solved.map(fit -> JobSource.ofSolution(client, fit, List.of()))
                .orElseGet(() -> ephemeris.source(client));
        Job.Builder job = FittedModel.modelOf(source.job(), List.of())
                .setStrict(source.job().getStrict());
        if (!reflectorFrame.isEmpty()) {
            job.getReductionBuilder().setReflectorFrame(reflectorFrame);
        }
        Plan.Builder plan = plan();
        plan.setStation(
                TypedSites.station(site + station, site.isEmpty() ? "--station" : "--site", job.getReductionBuilder()));
        PredictJobRequest.Builder request =
                PredictJobRequest.newBuilder().setJob(job).setPlan(plan);
        solved.ifPresent(fit -> request.setSolution(fit.solution()));
        return source.locating(() -> {
            request.addAllFiles(inputs.of(job.build(), source.folder()));
            if (!horizon.isEmpty()) {
                request.addAllFiles(inputs.of(new JobFiles(Map.of("--horizon", horizon)), Inputs.HERE));
            }
            client.print(
                    client.estimator().predictJob(request.build()),
                    event -> {
                        client.terminal().show(event.getProgress());
                        client.terminal().noteEop(event.getEopSourcesList());
                        return event.getChunk();
                    },
                    PredictJobResponse::getWarningsList);
            return Perilune.SUCCESS;
        });
    }

    private Plan.Builder plan() {
        if (!site.isEmpty() && !station.isEmpty()) {
            throw new InvalidInputException("give --station or --site, not both");
        }
        Plan.Builder plan = Plan.newBuilder()
                .setKind(kind)
                .setReflector(reflector)
                .setLunarSite(lunarSite)
                .setBody(body)
                .setHorizonFile(horizon)
                .setLimb(limb)
                .setRefraction(refraction)
                .setFrom(times.from())
                .setTo(times.to())
                .setStepS(times.stepSeconds(0));
        if (minElevation != null) {
            plan.setMinElevationDeg(minElevation);
        }
        if (!star.isEmpty()) {
            List<Double> numbers = numbers("--star", star, List.of(2, 5));
            plan.getStarBuilder().setRaDeg(numbers.get(0)).setDecDeg(numbers.get(1));
            if (numbers.size() > 2) {
                plan.getStarBuilder()
                        .setPmRaMasYr(numbers.get(2))
                        .setPmDecMasYr(numbers.get(3))
                        .setParallaxMas(numbers.get(4));
            }
        }
        return plan;
    }

    /** The first two are angles. */
    private static List<Double> numbers(String option, String text, List<Integer> counts) {
        String[] parts = text.split(",", -1);
        if (!counts.contains(parts.length)) {
            throw new InvalidInputException(
                    option + " takes " + counts.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                            + " numbers with commas between them, not " + Names.quoted(text));
        }
        return IntStream.range(0, parts.length)
                .mapToObj(i -> i < 2
                        ? Angles.degrees(
                                parts[i],
                                i == 0 && option.equals("--star"),
                                OPTION,
                                "number " + (i + 1) + " of " + option)
                        : OPTION.decimal(parts[i], "number " + (i + 1) + " of " + option))
                .toList();
    }
}
