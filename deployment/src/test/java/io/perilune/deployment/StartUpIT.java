package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One of the chart's pods, whose database is late or cannot be used. */
class StartUpIT {
    @Test
    void itWaitsForADatabaseThatIsLateAndEndsOnOneThatIsWrong() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        LocalPod late = pod("late", port, Map.of());
        try {
            Eventually.holds(
                    "it says why it waits",
                    () -> late.log().matches("(?s).*Waiting for jdbc:postgresql://127.0.0.1:" + port + ".*refused.*"));
            assertThat(late.isReady()).isFalse();
            try (EmbeddedPostgres _ = EmbeddedPostgres.builder().setPort(port).start()) {
                late.awaitReady();
                assertEnds(pod("user", port, Map.of("database.user", "nobody")), "role \"nobody\" does not exist");
                assertEnds(
                        pod("tls", port, Map.of("database.external.sslMode", "verify-full")), "does not support SSL");
            }
        } finally {
            late.kill();
        }
    }

    private static void assertEnds(LocalPod pod, String cause) throws Exception {
        try {
            Eventually.holds("it has ended", () -> !pod.process().isAlive());
        } finally {
            pod.kill();
        }
        assertThat(pod.process().exitValue()).isNotZero();
        assertThat(pod.log().replace("\\", "")).contains("the database cannot be used", cause);
    }

    private static LocalPod pod(String name, int port, Map<String, Object> changes) throws Exception {
        Map<String, Object> values = new HashMap<>(Map.of(
                "database.external.host",
                "127.0.0.1",
                "database.external.port",
                port,
                "database.external.sslMode",
                "disable",
                "database.name",
                "postgres",
                "database.user",
                "postgres"));
        values.putAll(changes);
        Path folder = Suite.emptyFolder("start-" + name);
        LocalPod pod = new LocalPod(
                Chart.render(List.of("values-minimal.yaml"), values).workload("timescale", Deployed.SECRETS),
                LocalCluster.Plan.anyNetwork() + ".1",
                folder,
                List.of(Project.java(), "-XX:TieredStopAtLevel=1"));
        pod.start();
        return pod;
    }
}
