package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.grpc.Channels;
import io.perilune.proto.estimator.v1.DeleteUploadRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.input.NullInputStream;
import org.junit.jupiter.api.Test;

/** {@code perilune serve} on a small disk of its own, which it fills, and which something else then fills to the last byte. */
class FullDiskIT {
    private static final int LARGE = 10 << 20;

    @Test
    void itSaysSoAndGoesOnOnceThereIsRoom() throws Exception {
        Path folder = Files.createDirectories(Suite.emptyFolder("full-disk"));
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Files.writeString(
                folder.resolve("hosts"),
                "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName());
        String host = LocalCluster.Plan.anyNetwork() + ".1";
        LocalPod server = serve(folder, disk, host);
        server.start();
        Web web = Web.at(host + ":8080", "");
        try (Caller caller = new Caller(Channels.to(host + ":8080"), "")) {
            server.awaitReady();
            Path filler = Path.of("/proc/" + server.process().pid() + "/root" + disk, "filler");
            List<String> uploads = new ArrayList<>();
            assertThatThrownBy(() -> IntStream.range(0, 20)
                            .forEach(i -> uploads.add(caller.upload("large" + i, new NullInputStream(LARGE)))))
                    .hasMessageContaining("disk is full");
            caller.uploads()
                    .deleteUpload(DeleteUploadRequest.newBuilder()
                            .setUploadId(uploads.removeLast())
                            .build());
            caller.uploads()
                    .deleteUpload(DeleteUploadRequest.newBuilder()
                            .setUploadId(uploads.removeLast())
                            .build());
            uploads.add(caller.upload("after a delete", new NullInputStream(LARGE)));

            String fit = caller.start(Caller.simulatedJob(0, "1969-09-01", 7));

            fill(filler);
            Eventually.holds("it is not ready", () -> web.get("/q/health/ready").statusCode() == 503);
            assertThat(web.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(web.post("/v1/uploads?name=small", "text").body()).contains("disk is full");
            caller.uploads()
                    .deleteUpload(DeleteUploadRequest.newBuilder()
                            .setUploadId(uploads.removeFirst())
                            .build());
            // This also takes the room that the server has kept for H2.
            Eventually.holds("H2 itself has failed to write", () -> {
                fill(filler);
                return server.log().contains("Writing to");
            });

            Files.delete(filler);
            Eventually.holds("it is ready again", server::isReady);
            assertThat(caller.outputs(fit)).containsKey("solution.json");
            assertThat(uploads)
                    .hasSizeGreaterThan(1)
                    .allSatisfy(id -> assertThat(web.get("/v1/uploads/" + id + "/content")
                                    .body()
                                    .length())
                            .isEqualTo(LARGE));
            assertThat(web.post("/v1/uploads?name=small", "text").statusCode()).isEqualTo(200);
        } finally {
            server.kill();
        }
    }

    static void fill(Path file) {
        assertThatThrownBy(() -> {
                    try (OutputStream out =
                            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                        new NullInputStream(1L << 31).transferTo(out);
                    }
                })
                .hasMessageContaining("No space left");
    }

    private static LocalPod serve(Path folder, Path disk, String host) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "unshare",
                "--user",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=100m disk \"$0\" && exec \"$@\"",
                disk.toString()));
        command.addAll(
                Launcher.ofJars(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1")).command("cli", folder, folder));
        return new LocalPod(
                new Workload(
                        "perilune/cli:0",
                        List.of(
                                "serve",
                                "--host",
                                host,
                                "--store",
                                disk.resolve("store").toString()),
                        Map.of(),
                        Map.of(),
                        List.of(8080),
                        List.of("http://HOST:8080/q/health/ready")),
                host,
                folder,
                command);
    }
}
