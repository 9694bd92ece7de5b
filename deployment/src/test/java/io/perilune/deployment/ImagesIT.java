package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The images of {@code make images} under bubblewrap: as the chart's user, on a read-only root, with nothing of this machine in it. */
class ImagesIT {
    private final Path roots = Suite.emptyFolder("image-roots");

    ImagesIT() throws IOException {}

    @BeforeAll
    static void build() throws Exception {
        FileUtils.deleteDirectory(Images.FOLDER.toFile());
        Images.main(new String[0]);
    }

    @Test
    void theChartsPodsFitInThem() throws Exception {
        Map<String, Map<String, String>> secrets = Map.of("perilune-api-keys", Map.of("keys", Deployed.KEY));
        Map<String, Object> values = Map.of("env.JDK_JAVA_OPTIONS", "-Xmx512m -XX:TieredStopAtLevel=1");
        try (LocalCluster cluster = new LocalCluster(new LocalCluster.Plan(
                Suite.emptyFolder("images"), LocalCluster.Plan.anyNetwork(), values, secrets, this::sandbox))) {
            LocalPod test = cluster.add("test", List.of());
            assertThat(test.process().waitFor()).as(test.log()).isZero();
            assertThat(test.log()).contains("Converged", "SIMULATED");
        }
    }

    @Test
    void theCommandOpensAnyNameAndForgetsAFailedLookUpAfterASecond() throws Exception {
        Path folder = Files.createDirectories(Suite.emptyFolder("image-command"));
        // The shell spells the name, since this Java may itself have no locale that can.
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                "name=$0/$(printf 'c\\303\\264te.yaml'); echo 'model: {preset: unheard}' >\"$name\"; \"$@\" fit \"$name\"; rm \"$name\"",
                folder.toString()));
        List<String> sandbox = sandbox("cli", folder, folder);
        command.addAll(sandbox);
        assertThat(output(command)).contains("côte.yaml:1: model", "unheard");

        List<String> java = new ArrayList<>(sandbox.subList(0, sandbox.indexOf("-jar")));
        Path classes = Path.of("target/test-classes").toAbsolutePath();
        java.addAll(java.indexOf("--"), List.of("--ro-bind", classes.toString(), "/tmp/classes"));
        java.addAll(
                List.of("--add-exports=java.base/sun.net=ALL-UNNAMED", "-cp", "/tmp/classes", LookUps.class.getName()));
        assertThat(output(java)).contains("getNegative 1", "get 5");
    }

    /** Prints for how many seconds the Java that runs it keeps a look-up. */
    static final class LookUps {
        static void main() throws ReflectiveOperationException {
            for (String kind : List.of("getNegative", "get")) {
                System.out.println(kind + " "
                        + Class.forName("sun.net.InetAddressCachePolicy")
                                .getMethod(kind)
                                .invoke(null));
            }
        }
    }

    /** Gives the settings of the image. */
    private JsonObject unpack(String application, Path cluster) throws IOException {
        Path archive = Files.createDirectories(roots.resolve(application + "-archive"));
        Path root = Files.createDirectories(roots.resolve(application));
        assertThat(output(List.of(
                        "tar",
                        "--warning=no-unknown-keyword",
                        "-xf",
                        Images.FOLDER.resolve(application + ".tar").toString(),
                        "-C",
                        archive.toString())))
                .isEmpty();
        JsonObject manifest = new JsonArray(Files.readString(archive.resolve("manifest.json"))).getJsonObject(0);
        for (Object layer : manifest.getJsonArray("Layers")) {
            assertThat(output(List.of(
                            "tar",
                            "--warning=no-unknown-keyword",
                            "-xf",
                            archive.resolve(layer.toString()).toString(),
                            "-C",
                            root.toString())))
                    .isEmpty();
        }
        // A container engine makes these too.
        for (String mountPoint : List.of("/proc", "/dev", "/etc", cluster.toString())) {
            Files.createDirectories(Path.of(root + mountPoint));
        }
        Files.createSymbolicLink(root.resolve("etc/hosts"), cluster.resolve("hosts"));

        return new JsonObject(Files.readString(archive.resolve(manifest.getString("Config")))).getJsonObject("config");
    }

    /** The command that runs the image's entry point. */
    private List<String> sandbox(String application, Path cluster, Path pod) throws IOException {
        JsonObject image = unpack(application, cluster);
        Path root = roots.resolve(application);
        String user = Chart.render(List.of(), Map.of())
                .find(Deployment.class, "gateway")
                .orElseThrow()
                .getSpec()
                .getTemplate()
                .getSpec()
                .getSecurityContext()
                .getRunAsUser()
                .toString();
        assertThat(image.getString("User")).isEqualTo(user + ":" + user);
        List<String> command = new ArrayList<>(List.of(
                "bwrap",
                "--unshare-user",
                "--unshare-pid",
                "--die-with-parent",
                "--uid",
                user,
                "--gid",
                user,
                "--cap-drop",
                "ALL",
                "--ro-bind",
                root.toString(),
                "/",
                "--proc",
                "/proc",
                "--dev",
                "/dev",
                "--tmpfs",
                "/tmp",
                "--ro-bind",
                cluster.toString(),
                cluster.toString(),
                "--chdir",
                "/",
                "--unsetenv",
                "LC_ALL"));
        image.getJsonArray("Env").forEach(variable -> {
            command.add("--setenv");
            command.addAll(List.of(variable.toString().split("=", 2)));
        });
        command.add("--");
        image.getJsonArray("Entrypoint").forEach(word -> command.add(word.toString()));
        return command;
    }

    private static String output(List<String> command) throws IOException {
        return new String(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }
}
