package io.perilune.bench;

import io.perilune.deployment.Project;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One whole {@code perilune} command, held to some of the cores. It needs Linux, taskset and GNU time.
 *
 * @param megabytes resident, at the peak
 * @param iterations the seconds that each took, from the second on
 */
record Run(double seconds, double megabytes, List<Double> iterations) {

    static final String ONE_CORE = "0";
    static final String TWO_CORES = "0,1";

    static Run of(String... arguments) {
        return of(TWO_CORES, Map.of(), List.of(arguments));
    }

    /** A fit that ends without converging counts as run. */
    static Run of(String cores, Map<String, String> environment, List<String> arguments) {
        return in(Project.ROOT, cores, environment, arguments);
    }

    /** The same with the command of any built checkout. */
    static Run in(Path checkout, String cores, Map<String, String> environment, List<String> arguments) {
        Path peak = Main.WORK.resolve("peak");
        ProcessBuilder builder = new ProcessBuilder(
                        "taskset",
                        "-c",
                        cores,
                        "/usr/bin/time",
                        "--quiet",
                        "-f",
                        "%M",
                        "-o",
                        peak.toString(),
                        command(checkout))
                .redirectErrorStream(true);
        builder.command().addAll(arguments);
        builder.environment().putAll(environment);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            StringBuilder output = new StringBuilder();
            List<Long> ends = new ArrayList<>();
            try (BufferedReader lines = process.inputReader()) {
                lines.lines().forEach(line -> {
                    output.append(line).append('\n');
                    if (line.startsWith("iteration ")) {
                        ends.add(System.nanoTime());
                    }
                });
            }
            if (process.onExit().join().exitValue() != 0 && output.indexOf("DID NOT CONVERGE") < 0) {
                throw new IllegalStateException(arguments + " failed:\n" + output);
            }
            return new Run(
                    (System.nanoTime() - start) / 1e9,
                    Long.parseLong(Files.readString(peak).strip()) * 1.024e-3,
                    IntStream.range(1, ends.size())
                            .mapToObj(i -> (ends.get(i) - ends.get(i - 1)) / 1e9)
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String command(Path checkout) {
        return checkout.resolve("build/perilune/bin/perilune").toString();
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The median of the later half, which Java has had the time to compile for. */
    double warmIteration() {
        return median(iterations.stream().skip(iterations.size() / 2).mapToDouble(Double::doubleValue));
    }
}
