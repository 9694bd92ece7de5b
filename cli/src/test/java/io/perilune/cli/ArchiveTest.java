package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.message.Json;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.Simulation;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.Truth;
import io.perilune.proto.observables.v1.Campaign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SIMULATED ranges with the size, the stations and the years of the whole laser archive, written to files and fitted from them. */
@Tag("long")
class ArchiveTest {

    private static final Path EXAMPLE = SharedFiles.PROJECT.resolve("examples/llr-archive.yaml");

    @TempDir
    Path folder;

    @Test
    void theArchiveConvergesOnTheTruth() throws IOException {
        Job simulated = wholeArchive();
        Truth truth = simulate(simulated);
        Job.Builder job = simulated.toBuilder().clearSimulation();
        job.addObservationsBuilder().addFiles("simulated/*.txt");
        job.getSolverBuilder().setConvergence(0.01);
        assertRecovered("the simulated archive", fit(Json.pretty(job.build())), truth);
    }

    /** The truth has the published biases, some of them centimetres out, and steps that the job does not know the size of. */
    @Test
    void soDoesTheExampleWithBiasesOutliersMissingWeatherAndRepeats() throws IOException {
        Job.Builder simulated =
                Jobs.parse(Files.readString(EXAMPLE)).toBuilder().clearObservations();
        Simulation campaigns = wholeArchive().getSimulation();
        simulated.setSimulation(campaigns.toBuilder()
                .addCampaigns(campaigns.getCampaignsList().getLast().toBuilder()
                        .setSeries("ilrs")
                        .setFormat("crd"))
                .putTruthOffsets("bias.GRASSE.1997-02-08_1998-06-25", 0.03)
                .putTruthOffsets("bias.MCDONALD.1972-04-21_1972-04-28", -0.1)
                .putTruthOffsets("bias.APOLLO.2016-09-12", 0.02)
                .putTruthOffsets("bias.MLRS2.1993-06-11", -0.08));
        simulated.getSimulationBuilder().getCampaignsBuilderList().stream()
                .filter(campaign -> campaign.getSeries().equals("apollo"))
                .forEach(campaign -> campaign.addTargets("LUNOKHOD1"));
        Truth truth = simulate(simulated.build());
        Set<String> spoilt = writeSpoiltArchive();
        Files.move(
                folder.resolve("simulated/ilrs.simulated.np2"),
                Files.createDirectories(folder.resolve("llr/ilrs")).resolve("repeats.np2"));

        Solution solution = fit(Files.readString(EXAMPLE) + "  convergence: 0.01\n");
        assertRecovered("the simulated archive with flaws", solution, truth);
        List<String> leftOut = Run.rows(Files.readString(folder.resolve("fit/residuals.csv"))).stream()
                .filter(row -> row.get("used").equals("false"))
                .map(row -> row.get("source").replaceAll(".*:", ""))
                .toList();
        Figures.report(
                "%d gross outliers were put in, and %d ranges are left out, with the 400 repeats",
                spoilt.size(), leftOut.size());
        assertThat(leftOut).containsAll(spoilt).hasSizeLessThanOrEqualTo(spoilt.size() + 400 + 2);
        assertThat(solution.getWarningsList()).anyMatch(warning -> warning.startsWith("400 laser ranges arrive again"));
        Stream.concat(
                        solution.getParametersList().stream()
                                .filter(one -> one.getName().startsWith("gravity.")),
                        solution.getDerivedList().stream())
                .forEach(one -> Figures.report(
                        "SIMULATED %s: formal %.2g, realistic %.2g",
                        one.getName(), one.getSigma(), one.getRealisticSigma()));
    }

    private static Job wholeArchive() throws IOException {
        return Jobs.parse(Files.readString(SharedFiles.casePath("whole-archive/job.yaml")));
    }

    private Truth simulate(Job job) throws IOException {
        Run.ok(
                "simulate",
                Jobs.write(folder, Json.pretty(job)),
                "--data",
                SharedFiles.dataFolder(),
                "--out",
                folder.resolve("simulated"));
        return Json.read(Inputs.read(folder.resolve("simulated/truth.json")), Truth.newBuilder())
                .build();
    }

    private Solution fit(String job) throws IOException {
        Run.ok("fit", Jobs.write(folder, job), "--data", SharedFiles.dataFolder(), "--out", folder.resolve("fit"));
        return Run.solution(folder.resolve("fit"));
    }

    /** One range in a hundred is 3 m to 3 km out, and a tenth of those are also 12 hours out. Returns their lines. One in fifty has zeros for its weather. */
    private Set<String> writeSpoiltArchive() throws IOException {
        List<String> lines = new ArrayList<>(List.of("# SIMULATED"));
        Set<String> spoilt = new HashSet<>();
        Random random = new Random(1);
        for (Campaign campaign : wholeArchive().getSimulation().getCampaignsList()) {
            for (String line :
                    Files.readAllLines(folder.resolve("simulated/" + campaign.getSeries() + ".simulated.txt"))) {
                if (line.startsWith("#")) {
                    continue;
                }
                StringBuilder text = new StringBuilder(line);
                if (random.nextInt(100) == 0) {
                    double metres = (random.nextBoolean() ? 3 : -3) * Math.pow(1000, random.nextDouble());
                    long tenthsOfPicoseconds =
                            Long.parseLong(line.substring(23, 37)) + Math.round(2e13 * metres / 299_792_458);
                    text.replace(23, 37, Long.toString(tenthsOfPicoseconds));
                    if (random.nextInt(10) == 0) {
                        text.replace(
                                10,
                                12,
                                "%2d"
                                        .formatted((Integer.parseInt(line.substring(10, 12)
                                                                .strip())
                                                        + 12)
                                                % 24));
                    }
                    spoilt.add(Integer.toString(lines.size() + 1));
                }
                if (random.nextInt(50) == 0) {
                    text.replace(56, 68, "     0   0 0");
                }
                lines.add(text.toString());
            }
        }
        Files.write(Files.createDirectories(folder.resolve("llr/polac")).resolve("TOTALOBS.DAT"), lines);
        return spoilt;
    }

    private static void assertRecovered(String what, Solution solution, Truth truth) {
        double last = solution.getHistoryList().getLast().getLargestAdjustmentSigmas();
        double[] misses = solution.getParametersList().stream()
                .mapToDouble(
                        one -> Math.abs(one.getValue() - truth.getValuesOrDefault(one.getName(), one.getStartValue()))
                                / one.getSigma())
                .toArray();
        double worst = DoubleStream.of(misses).max().orElseThrow();
        Figures.report(
                "%s: %d ranges, %d parameters, %d iterations, last step %.4f sigma; at most %.1f sigma from the truth",
                what,
                solution.getHistoryList().getLast().getCount(),
                misses.length,
                solution.getIterations(),
                last,
                worst);
        assertThat(solution.getIterations()).isLessThanOrEqualTo(5);
        assertThat(last).isLessThan(0.01);
        // A hundred Gaussian errors all stay under four sigmas 99 times in a hundred.
        assertThat(worst).isLessThan(4);
    }
}
