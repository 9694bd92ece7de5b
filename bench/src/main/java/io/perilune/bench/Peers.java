package io.perilune.bench;

import com.google.common.io.MoreFiles;
import com.google.common.primitives.Doubles;
import io.perilune.ephemeris.force.Masses;
import io.perilune.ephemeris.integration.CenturyBenchmark;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.proto.estimator.v1.GetSkyRequest;
import io.perilune.proto.estimator.v1.GetSkyResponse;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Our work beside that of other programs, turn about. */
final class Peers {
    private static final int TURNS = 15;
    private static final int LONG_TURNS = 3;
    private static final String LATITUDE = "-89.45";
    private static final String LONGITUDE = "222.7";

    private Peers() {}

    static void century() throws IOException {
        CenturyBenchmark ours = new CenturyBenchmark();
        ours.whole();
        for (Peer peer : Stream.of("heyoka", "rebound")
                .flatMap(module -> Peer.find(module).stream())
                .toList()) {
            double[][] seconds = centuries(peer, TURNS, ours::whole);
            double own = Run.median(Arrays.stream(seconds[1]));
            Main.print(
                    "A century of the whole de430 model: %.2f s, %.2f times %s's for 11 Newtonian bodies",
                    own, own / Run.median(Arrays.stream(seconds[0])), peer.module());
        }
    }

    static void state() throws IOException, InterruptedException {
        Optional<Peer> skyfield = Peer.find("skyfield.api");
        String kernel = kernels().resolve("ephemeris.bsp").toString();
        for (List<String> asked : List.of(
                List.of("--model", "perilune1", "--at", "2027-01-01 TDB"),
                List.of("--model", "de440", "--at", "1900-01-01 TDB"),
                List.of("--model", "de430", "--at", "2100-12-31 TDB"),
                List.of("--at", "2027-01-01 UTC", "--data", Main.data().toString()))) {
            List<String> command =
                    Stream.concat(Stream.of("state"), asked.stream()).toList();
            double[][] seconds = new double[2][TURNS];
            for (int turn = 0; turn < TURNS; turn++) {
                seconds[0][turn] = Run.of(Run.TWO_CORES, Map.of(), command).seconds();
                long start = System.nanoTime();
                if (skyfield.isPresent()) {
                    skyfield.get().run("state.py", kernel, "2461406.5");
                }
                seconds[1][turn] = (System.nanoTime() - start) / 1e9;
            }
            double own = Run.median(Arrays.stream(seconds[0]));
            Main.print(
                    "perilune %s: %.2f s%s",
                    String.join(" ", command), own, beside(skyfield, own / Run.median(Arrays.stream(seconds[1]))));
        }
    }

    /** Its job is named by {@code -Darchive}. */
    static void archive() throws IOException {
        Optional<Peer> rebound = Peer.find("rebound");
        Path job = Path.of(System.getProperty("archive"));
        if (!Files.exists(job)) {
            Main.print("There is no job %s, so no archive is fitted; name one that simulates in ARCHIVE", job);
            return;
        }
        Path folder = Main.WORK.resolve("archive");
        List<Double> centuries = new ArrayList<>();
        List<Run> simulated = new ArrayList<>();
        List<Run> fitted = new ArrayList<>();
        for (int turn = 0; turn < LONG_TURNS; turn++) {
            simulated.add(
                    Run.of("simulate", job.toString(), "--data", Main.data().toString(), "--out", folder.toString()));
            if (rebound.isPresent()) {
                centuries.addAll(Doubles.asList(centuries(rebound.get(), LONG_TURNS, () -> {})[0]));
            }
            fitted.add(Run.of(
                    Run.TWO_CORES,
                    Map.of(),
                    Commands.fit(
                            Files.writeString(folder.resolve("job.yaml"), Commands.fromFiles(Files.readString(job))))));
        }
        double century = centuries.isEmpty() ? 1 : Run.median(centuries.stream().mapToDouble(Double::doubleValue));
        double simulating = Run.median(simulated.stream().mapToDouble(Run::seconds));
        double fitting = Run.median(fitted.stream().mapToDouble(Run::seconds));
        Main.print("Simulating the archive: %.1f s%s", simulating, beside(rebound, simulating / century));
        Main.print(
                "Fitting it from its files: %.1f s and %.0f MB at most%s",
                fitting,
                fitted.stream().mapToDouble(Run::megabytes).max().orElseThrow(),
                beside(rebound, fitting / century));
    }

    static void sky() throws IOException, InterruptedException {
        Optional<Peer> spice = Peer.find("spiceypy");
        double elevation = 0;
        double seconds;
        try (Served server = new Served(Map.of())) {
            var questions = QuestionServiceGrpc.newBlockingStub(server.caller().channel());
            long start = System.nanoTime();
            for (String body : List.of("sun", "earth")) {
                GetSkyRequest.Builder request = GetSkyRequest.newBuilder()
                        .setLunarSite(LATITUDE + "," + LONGITUDE + ",0")
                        .setBody(body)
                        .setFrom("2027-01-01 TDB")
                        .setTo("2028-01-01 TDB")
                        .setStep("1m");
                do {
                    GetSkyResponse page = questions.getSky(request.build());
                    elevation = page.getRowsList().getLast().getElevationDeg();
                    request.setPageToken(page.getNextPageToken());
                } while (!request.getPageToken().isEmpty());
            }
            seconds = (System.nanoTime() - start) / 1e9;
        }
        Main.print("A year of the Sun and the Earth at every minute, from a started server: %.1f s", seconds);
        if (spice.isPresent()) {
            Path folder = kernels();
            double[] theirs = spice.get()
                    .run(
                            "sky.py",
                            Stream.concat(
                                            Stream.of(LATITUDE, LONGITUDE),
                                            MoreFiles.listFiles(folder).stream()
                                                    .map(Path::toString)
                                                    .filter(name -> name.matches(".*\\.(bsp|bpc|tf)")))
                                    .toArray(String[]::new));
            Main.print(
                    "That is %.2f times CSPICE's %.1f s; the last elevations differ by %.1e degrees",
                    seconds / theirs[0], theirs[0], Math.abs(elevation - theirs[1]));
        }
    }

    private static String beside(Optional<Peer> peer, double ratio) {
        return peer.map(found -> String.format(Locale.ROOT, ", %.1f times %s's", ratio, found.module()))
                .orElse("");
    }

    /** The peer's seconds at each turn, and those of our own work. */
    private static double[][] centuries(Peer peer, int turns, Runnable ours) throws IOException {
        double[][] seconds = new double[2][turns];
        Process process = peer.start("century.py", peer.module(), bodies().toString());
        try (BufferedWriter ask = process.outputWriter();
                BufferedReader answer = process.inputReader()) {
            for (int turn = 0; turn < turns; turn++) {
                ask.newLine();
                ask.flush();
                seconds[0][turn] = Double.parseDouble(answer.readLine());
                long start = System.nanoTime();
                ours.run();
                seconds[1][turn] = (System.nanoTime() - start) / 1e9;
            }
        }
        return seconds;
    }

    /** The preset's masses and barycentric states, as {@code century.py} reads them. */
    private static Path bodies() throws IOException {
        Model model = Presets.named("de430");
        Map<Body, Double> gm = model.dynamics().gm(model::value);
        double[] state = model.initialState();
        int velocities = 3 * model.registry().state().bodyCount();
        List<String> lines = new ArrayList<>();
        for (Body body : Body.MASSES) {
            double[] weights = body.weights(model.value(Masses.EARTH_MOON_RATIO));
            lines.add(gm.get(body)
                    + IntStream.range(0, 6)
                            .mapToObj(k -> " "
                                    + IntStream.range(0, weights.length)
                                            .mapToDouble(i -> weights[i] * state[k / 3 * velocities + 3 * i + k % 3])
                                            .sum())
                            .collect(Collectors.joining()));
        }
        return Files.write(Main.WORK.resolve("bodies.txt"), lines);
    }

    private static Path kernels() {
        Path folder = Main.WORK.resolve("kernels");
        if (!Files.exists(folder)) {
            Run.of(
                    "spice",
                    "--model",
                    "perilune1",
                    "--from",
                    "2026-12-01",
                    "--to",
                    "2028-02-01",
                    "--out",
                    folder.toString());
        }
        return folder;
    }
}
