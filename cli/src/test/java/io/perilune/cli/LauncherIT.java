package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher gives a command fewer jars than the other tests have, and options of its own. */
class LauncherIT {
    @TempDir
    Path folder;

    /** Between them they load every command, and they border on what only a server uses. */
    @ParameterizedTest
    @ValueSource(strings = {"completion", "help serve", "schema", "state --at 2027-01-01", "state --at never"})
    void aCommandAnswersAsItDoesWithEveryJar(String command) throws Exception {
        String[] words = command.split(" ");
        assertThat(launched(Map.of(), words)).isEqualTo(Run.of((Object[]) words));
    }

    @Test
    void aFitWritesWhatItDoesWithEveryJar() throws Exception {
        Path job = Jobs.write(folder, Jobs.SMALL);
        Run.ok("fit", job, "--out", folder.resolve("here"));
        Run run = launched(Map.of(), "fit", job.toString(), "--out", folder + "/launched");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Run.solution(folder.resolve("launched")).getParametersList())
                .isEqualTo(Run.solution(folder.resolve("here")).getParametersList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"PERILUNE_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
    void anotherCollectorMayBeNamed(String variable) throws Exception {
        assertThat(launched(Map.of(variable, "-XX:+UseG1GC -Xmx40g"), "time", "2020-01-01 UTC", "--to", "TAI")
                        .out())
                .startsWith("2020-01-01T00:00:37.0");
    }

    private Run launched(Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(Processes.LAUNCHER.toString()), Stream.of(arguments))
                                .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Run(builder.start().waitFor(), Files.readString(out), Files.readString(err));
    }
}
