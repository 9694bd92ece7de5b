package io.perilune.bench;

import io.perilune.deployment.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole commands, from the start of Java to its end. */
final class Commands {

    private static final int TURNS = 7;

    private Commands() {}

    static void start() {
        for (List<String> arguments : List.of(List.of("--help"), List.of("time", "2020-01-01 UTC", "--to", "TDB"))) {
            Main.print(
                    "perilune %s: %.2f s",
                    arguments.getFirst(),
                    Run.median(IntStream.range(0, 11)
                            .mapToDouble(_ ->
                                    Run.of(Run.TWO_CORES, Map.of(), arguments).seconds())));
        }
    }

    /** Turn about with the release, if there is one. */
    static void apollo() {
        Optional<Path> release = Project.release();
        List<String> fit = fit(example("apollo.yaml"));
        List<Run> own = new ArrayList<>();
        List<Run> released = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            own.add(Run.of(Run.TWO_CORES, Map.of(), fit));
            release.ifPresent(checkout -> released.add(Run.in(checkout, Run.TWO_CORES, Map.of(), fit)));
        }
        double seconds = Run.median(own.stream().mapToDouble(Run::seconds));
        Main.print(
                "The APOLLO fit: %.1f s, and %.0f MB at most",
                seconds, own.stream().mapToDouble(Run::megabytes).max().orElseThrow());
        if (release.isPresent()) {
            Main.print(
                    "That is %.2f of the release's time",
                    seconds / Run.median(released.stream().mapToDouble(Run::seconds)));
        }
    }

    /** December 2020 is added to the fit of all that came before it. */
    static void update() throws IOException {
        Path earlier = Main.WORK.resolve("earlier");
        Path job = Files.writeString(
                Main.WORK.resolve("earlier.yaml"),
                Files.readString(example("apollo.yaml"))
                        .replace("    sigma_floor_m:", "    to: 2020-12-01\n    sigma_floor_m:"));
        Run.of("fit", job.toString(), "--data", Main.data().toString(), "--out", earlier.toString());
        List<String> update = List.of(
                "update",
                earlier.toString(),
                "llr/apollo/190823f_apollo_np2.txt",
                "--data",
                Main.data().toString(),
                "--out",
                Main.WORK.resolve("updated").toString());
        List<double[]> turns = Stream.generate(() -> new double[] {
                    Run.of(Run.TWO_CORES, Map.of(), update).seconds(),
                    Run.of(Run.TWO_CORES, Map.of(), fit(example("apollo.yaml"))).seconds()
                })
                .limit(3)
                .toList();
        double seconds = Run.median(turns.stream().mapToDouble(turn -> turn[0]));
        Main.print(
                "Adding a month to the APOLLO fit: %.1f s, %.2f of the time of the whole fit",
                seconds, seconds / Run.median(turns.stream().mapToDouble(turn -> turn[1])));
    }

    static void threads() throws IOException {
        Path job = Files.writeString(
                Main.WORK.resolve("apollo.yaml"), Files.readString(example("apollo.yaml")) + iterating(61));
        compareCores("the APOLLO fit", job);
        compareCores("100,000 simulated ranges", ranges(100_000, 7));
    }

    static void million() throws IOException {
        Map<String, String> heap = Map.of("PERILUNE_JAVA_OPTS", "-Xmx1g");
        double few = Run.of(Run.TWO_CORES, heap, fit(ranges(100_000, 7))).warmIteration();
        Run many = Run.of(Run.TWO_CORES, heap, fit(ranges(1_000_000, 2)));
        Main.print(
                "An iteration on a million simulated ranges in a heap of 1 GB: %.1f s, %.1f times that on 100,000; the whole fit of two takes %.0f s",
                many.warmIteration(), many.warmIteration() / few, many.seconds());
    }

    /** Each is the whole fit of two iterations, with the sending of its files and of all its saved rows, on a server of its own. */
    static void millionOnServer() throws IOException {
        List<Double> seconds = new ArrayList<>();
        for (int count : List.of(100_000, 1_000_000)) {
            Path job = ranges(count, 2);
            List<String> arguments = new ArrayList<>(
                    fit(Files.writeString(job, Files.readString(job).replace("save_rows: false", "save_rows: true"))));
            try (Served server = new Served(Map.of("PERILUNE_JAVA_OPTS", "-Xmx2g"))) {
                arguments.addAll(List.of("--server", server.address()));
                seconds.add(Run.of(Run.TWO_CORES, Map.of(), arguments).seconds());
            }
        }
        Main.print(
                "A million simulated ranges on a server with a heap of 2 GB: %.0f s, %.1f times the time for 100,000",
                seconds.getLast(), seconds.getLast() / seconds.getFirst());
    }

    static void thesis() {
        Run run = Run.of(Run.TWO_CORES, Map.of(), fit(example("thesis-1750.yaml")));
        Main.print(
                "The thesis's campaign from 1750, simulated: %.0f s, and %.0f MB at most",
                run.seconds(), run.megabytes());
    }

    static Path example(String name) {
        return Project.ROOT.resolve("examples").resolve(name);
    }

    static List<String> fit(Path job) {
        return List.of(
                "fit",
                job.toString(),
                "--data",
                Main.data().toString(),
                "--out",
                Main.WORK.resolve("fit").toString());
    }

    private static void compareCores(String title, Path job) {
        double one = Run.of(Run.ONE_CORE, Map.of(), fit(job)).warmIteration();
        double two = Run.of(Run.TWO_CORES, Map.of(), fit(job)).warmIteration();
        Main.print("An iteration of %s: %.2f s on two cores, %.2f times as fast as on one", title, two, one / two);
    }

    /** A job that fits so many SIMULATED ranges from files, which are written the first time. */
    private static Path ranges(int count, int iterations) throws IOException {
        String template = Files.readString(Project.ROOT.resolve("bench/ranges.yaml"));
        Path folder = Main.WORK.resolve("ranges-" + count);
        if (!Files.exists(folder)) {
            Path simulation = Files.writeString(
                    Main.WORK.resolve("simulation.yaml"),
                    template.replace("interval_hours: 3", "interval_hours: " + 300_000.0 / count)
                            .replace("count: 12500", "count: " + count / 8));
            Run.of("simulate", simulation.toString(), "--out", folder.toString());
        }
        return Files.writeString(folder.resolve("job.yaml"), fromFiles(template) + iterating(iterations));
    }

    /** The job with the files of its folder in place of its simulation. */
    static String fromFiles(String job) {
        return job.replaceFirst("(?s)simulation:.*?\n\n", "observations: [{files: [\"*.txt\"]}]\n");
    }

    /** The end of a job that never counts as converged. */
    private static String iterating(int times) {
        return "solver: {max_iterations: " + times
                + ", convergence: 1.0e-9, max_stalled_iterations: 0, save_rows: false}\n";
    }
}
