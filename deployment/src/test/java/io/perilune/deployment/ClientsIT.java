package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The example clients fit the real APOLLO ranges, and get what the embedded command gets. */
@ExtendWith(Suite.class)
class ClientsIT {

    private static final Path CLIENTS = Project.ROOT.resolve("examples/clients");
    private static final Path YAML = Project.ROOT.resolve("examples/apollo.yaml");
    private static final String PERILUNE =
            Project.ROOT.resolve("cli/target/perilune/bin/perilune").toString();

    @TempDir
    private static Path folder;

    @BeforeAll
    static void fitEmbedded() throws Exception {
        run(PERILUNE, "fit", YAML, "--data", SharedFiles.dataFolder(), "--out", folder.resolve("embedded"));
    }

    @Test
    void theCommandWritesTheSameFilesByteForByte(Deployed system) throws Exception {
        run(
                PERILUNE,
                "fit",
                YAML,
                "--data",
                SharedFiles.dataFolder(),
                "--out",
                folder.resolve("apart"),
                "--server",
                system.gateway());
        assertThat(folder.resolve("embedded").toFile().list())
                .contains("solution.json", "residuals.csv", "ephemeris.bsp")
                .allSatisfy(name -> assertThat(folder.resolve("apart").resolve(name))
                        .hasSameBinaryContentAs(folder.resolve("embedded").resolve(name)));
    }

    @Test
    void python(Deployed system) throws Exception {
        assertFits(system, CLIENTS.resolve("apollo.json"), "/usr/bin/python3", CLIENTS.resolve("python/fit.py"));
    }

    @Test
    void node(Deployed system) throws Exception {
        assertFits(system, CLIENTS.resolve("apollo.json"), "node", CLIENTS.resolve("node/fit.js"));
    }

    @Test
    void curl(Deployed system) throws Exception {
        assertFits(system, YAML, CLIENTS.resolve("curl/fit.sh"));
    }

    /** On the Java of the path, which need only be 17. */
    @Test
    void javaWithoutQuarkus(Deployed system) throws Exception {
        String classpath = Files.readString(CLIENTS.resolve("java/target/classpath"));
        assertThat(classpath).contains("perilune-proto").doesNotContain("quarkus");
        assertFits(
                system,
                CLIENTS.resolve("apollo.json"),
                "java",
                "-cp",
                CLIENTS.resolve("java/target/classes") + ":" + classpath,
                "io.perilune.example.FitClient");
    }

    /** The fit is deleted afterwards, so that the next client's is really run. */
    private static void assertFits(Deployed system, Path job, Object... client) throws Exception {
        Path spk = Files.createTempFile(folder, "", ".bsp");
        List<Object> command = new ArrayList<>(List.of(client));
        command.addAll(List.of(system.gateway(), job, spk, SharedFiles.dataPath("eop/finals2000A.all")));
        try (Stream<Path> ranges = Files.list(SharedFiles.dataPath("llr/apollo"))) {
            command.addAll(ranges.sorted().toList());
        }
        String id = run(command.toArray()).replaceFirst("(?s).*fit (\\w+):.*", "$1");
        assertThat(spk).hasSameBinaryContentAs(folder.resolve("embedded/ephemeris.bsp"));
        assertThat(Web.at(system.gateway(), Deployed.KEY)
                        .send("DELETE", "/v1/fits/" + id, HttpRequest.BodyPublishers.noBody())
                        .statusCode())
                .isEqualTo(200);
    }

    private static String run(Object... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList()).redirectErrorStream(true);
        builder.environment().putAll(Map.of("PERILUNE_API_KEY", Deployed.KEY, "no_proxy", "*", "grpc_proxy", ""));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
