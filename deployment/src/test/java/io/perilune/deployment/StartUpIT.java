package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One of the chart's pods, whose database is late or cannot be used. */
class StartUpIT {
    private final Map<String, Map<String, String>> secrets = new HashMap<>(Deployed.SECRETS);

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
            try (EmbeddedPostgres postgres =
                    EmbeddedPostgres.builder().setPort(port).start()) {
                late.awaitReady();
                assertEnds(pod("user", port, Map.of("database.user", "nobody")), "role \"nobody\" does not exist");
                assertEnds(
                        pod("tls", port, Map.of("database.external.sslMode", "verify-full")), "does not support SSL");

                guard(postgres);
                assertEnds(pod("password", port, Map.of("database.user", "guarded")), "password authentication failed");
                Map<String, Object> verified =
                        Map.of("database.external.sslMode", "verify-full", "database.external.caSecret", "stranger");
                assertEnds(pod("stranger", port, verified), "SSL error");
                LocalPod trusting = pod(
                        "trusting",
                        port,
                        Map.of("database.external.sslMode", "verify-full", "database.external.caSecret", "own"));
                try {
                    trusting.awaitReady();
                } finally {
                    trusting.kill();
                }
            }
            Eventually.holds("it is no longer ready, with its database gone", () -> !late.isReady());
            Web probes = Web.at(late.address() + ":9201", "");
            assertThat(probes.get("/q/health/ready").body()).contains("the database cannot be reached");
            assertThat(probes.get("/q/health/live").statusCode()).isEqualTo(200);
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

    /** Gives the server TLS, and a user with a password that the pods do not have. */
    private void guard(EmbeddedPostgres postgres) throws Exception {
        Map<String, String> own = Certificates.secret("127.0.0.1");
        secrets.putAll(Map.of("own", own, "stranger", Certificates.secret("127.0.0.1")));
        try (Connection connection = postgres.getPostgresDatabase().getConnection();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("SHOW data_directory")) {
            assertThat(row.next()).isTrue();
            Path data = Path.of(row.getString(1));
            Files.writeString(data.resolve("server.crt"), own.get("tls.crt"));
            Files.setPosixFilePermissions(
                    Files.writeString(data.resolve("server.key"), own.get("tls.key")),
                    PosixFilePermissions.fromString("rw-------"));
            Files.writeString(
                    data.resolve("pg_hba.conf"),
                    "host all guarded 127.0.0.1/32 md5\nhost all all 127.0.0.1/32 trust\n");
            for (String statement : List.of(
                    "CREATE USER guarded PASSWORD 'another'", "ALTER SYSTEM SET ssl = on", "SELECT pg_reload_conf()")) {
                sql.execute(statement);
            }
        }
    }

    private LocalPod pod(String name, int port, Map<String, Object> changes) throws Exception {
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
        Path folder = Files.createDirectories(Suite.emptyFolder("start-" + name));
        Files.writeString(
                folder.resolve("hosts"),
                "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName());
        LocalPod pod = new LocalPod(
                Chart.render(List.of("values-minimal.yaml"), values).workload("timescale", secrets),
                LocalCluster.Plan.anyNetwork() + ".1",
                folder,
                Launcher.ofJars(List.of("-XX:TieredStopAtLevel=1")).command("timescale", folder, folder));
        pod.start();
        return pod;
    }
}
