package io.perilune.deployment;

import io.perilune.common.grpc.Channels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The system under test, with an API key and a 512 MB heap for each service. {@code -Ddeployment=} says how it runs. */
interface Deployed extends AutoCloseable {

    String KEY = "a-key-for-one-test-only";
    int MAX_FITS = 4;

    Map<String, Map<String, String>> SECRETS = Map.of(
            "perilune-api-keys",
            Map.of(
                    "keys",
                    KEY + ",another-key-for-the-test",
                    "named",
                    Stream.of("alice:writer", "alice:reader", "bob:writer", "hog:writer", "hasty:writer", "ops:admin")
                            .map(holder -> holder + ":" + key(holder))
                            .collect(Collectors.joining(","))),
            "perilune-database",
            Map.of("password", "for-one-test-only"));

    /** Short heartbeats, so that a dead estimator is soon noticed, and the quick compiler, since each process is short-lived. */
    Map<String, Object> VALUES = Map.of(
            "fits.most",
            MAX_FITS,
            "auth.namedKeys.name",
            "perilune-api-keys",
            "auth.namedKeys.key",
            "named",
            "cors.origins[0]",
            "https://ops.example.org",
            "quotas.owners.hog.fits",
            2,
            "quotas.owners.hog.streams",
            2,
            "quotas.owners.hog.storageMb",
            30,
            "quotas.owners.hasty.callsPerSecond",
            1,
            "quotas.owners.hasty.calls",
            1,
            "env.JDK_JAVA_OPTIONS",
            "-Xmx512m -XX:TieredStopAtLevel=1 -Dperilune.fits.heartbeat-millis=500");

    /** The named key of OWNER:ROLE. */
    static String key(String holder) {
        return "a-test-key-of-" + holder.replace(':', '-');
    }

    static Deployed start(Path folder) throws Exception {
        return switch (System.getProperty("deployment", "processes")) {
            case "processes" -> new OnProcesses(folder);
            case "containers" -> new OnContainers();
            case "k3s" -> new OnKubernetes();
            default -> throw new IllegalArgumentException("-Ddeployment must be processes, containers or k3s");
        };
    }

    /** HOST:PORT, which stays the same across kills. */
    String gateway();

    /** With the named key of OWNER:ROLE. */
    default Web web(String holder) {
        return Web.at(gateway(), key(holder));
    }

    default Caller caller(String holder) {
        return new Caller(Channels.to(gateway()), key(holder));
    }

    /** Kills a service, or {@code postgresql}, with no warning, and returns once it has started again. */
    void crash(String component) throws Exception;

    /** All that a service has logged. */
    String log(String service) throws Exception;

    @Override
    void close() throws IOException;
}
