package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ThreadsTest {

    @TempDir
    Path folder;

    @Test
    void aFitGivesTheSameBytesOnOneThreadAndOnFive() throws IOException, InterruptedException {
        Path one = fit(1);
        Path five = fit(5);

        for (String file : List.of("ephemeris.bsp", "moon_pa.bpc", "solution.json", "normals.binpb")) {
            assertThat(five.resolve(file)).isNotEmptyFile().hasSameBinaryContentAs(one.resolve(file));
        }
    }

    private Path fit(int threads) throws IOException, InterruptedException {
        Path out = folder.resolve("threads-" + threads);
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-XX:ActiveProcessorCount=" + threads,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "fit",
                        "../examples/simulated.yaml",
                        "--out",
                        out.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        return out;
    }
}
