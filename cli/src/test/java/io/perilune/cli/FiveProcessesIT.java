package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The five Quarkus applications, each in its own process, against the embedded run. */
class FiveProcessesIT {

    private static final List<String> SERVICES =
            List.of("timescale", "ephemeris", "observables", "estimator", "gateway");

    @TempDir
    private static Path folder;

    private static Processes processes;
    private static String gateway;

    @BeforeAll
    static void start() throws Exception {
        processes = new Processes(folder);
        List<Integer> ports = Processes.freePorts(SERVICES.size());
        for (int i = 0; i < SERVICES.size(); i++) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin/java").toString(),
                    "-XX:+UseSerialGC",
                    "-Xmx1g",
                    "-Dquarkus.http.port=" + ports.get(i)));
            for (int below = 0; below < i; below++) {
                command.add("-Dperilune." + SERVICES.get(below) + ".address=127.0.0.1:" + ports.get(below));
            }
            String module = SERVICES.get(i).equals("gateway") ? "gateway" : SERVICES.get(i) + "-svc";
            command.addAll(List.of(
                    "-jar",
                    SharedFiles.PROJECT
                            .resolve(module + "/target/quarkus-app/quarkus-run.jar")
                            .toString()));
            processes.start(ports.get(i), command);
        }
        gateway = "127.0.0.1:" + ports.getLast();
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    @Test
    void aSimulatedFitIsTheSameByteForByte() throws IOException {
        assertSameFiles(Jobs.write(folder, Jobs.SMALL), folder, folder.resolve("simulated"));
    }

    @Test
    void soIsTheApolloFit() {
        assertSameFiles(Jobs.APOLLO, SharedFiles.dataFolder(), folder.resolve("apollo"));
    }

    @Test
    void aRefusalCrossesFourProcessesWithItsLine() throws IOException {
        Path job = Jobs.write(folder, Jobs.SMALL.replace("{none: true}", "{}"));
        Run.of("fit", job, "--server", gateway)
                .assertRefused("job.yaml:8: simulation.campaigns[0]: attempt 1: 1969-04-01T00:00:00 UTC needs Earth");
        Run.of("time", "1973-06-30T23:59:60 UTC", "--to", "TAI", "--server", gateway)
                .assertRefused("had no leap second");
    }

    private static void assertSameFiles(Path job, Path data, Path out) {
        Run.ok("fit", job, "--data", data, "--out", out.resolve("apart"), "--server", gateway);
        Run.ok("fit", job, "--data", data, "--out", out.resolve("embedded"));
        String[] names = out.resolve("embedded").toFile().list();
        assertThat(names).contains("solution.json", "residuals.csv", "ephemeris.bsp", "moon_pa.bpc");
        for (String name : names) {
            assertThat(out.resolve("apart").resolve(name))
                    .hasSameBinaryContentAs(out.resolve("embedded").resolve(name));
        }
    }
}
