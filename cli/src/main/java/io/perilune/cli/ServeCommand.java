package io.perilune.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.micrometer.core.instrument.MeterRegistry;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.owner.Quota;
import io.perilune.common.server.Beans;
import io.perilune.common.server.Host;
import io.perilune.common.server.Settings;
import io.perilune.common.server.StoreHealth;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.http.Credentials;
import io.perilune.gateway.http.OtherSites;
import io.perilune.gateway.relay.Backends;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Runs all five services, with REST and gRPC on one port, until it is stopped.",
            "Example: perilune serve --port 8080 --store store"
        })
final class ServeCommand implements Callable<Integer> {

    private static final int LAST_PORT = 65_535;
    private static final AtomicReference<@Nullable Embedded> SERVICES = new AtomicReference<>();
    private static final AtomicReference<@Nullable Path> SCRATCH = new AtomicReference<>();

    @Option(names = "--port", paramLabel = "N", description = "8080 by default.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "Where to listen; 127.0.0.1 by default. Beyond this machine it needs authentication: PERILUNE_AUTH_API_KEYS, PERILUNE_AUTH_NAMED_KEYS, or OIDC.")
    private String host = "127.0.0.1";

    @Option(
            names = "--listen-without-authentication",
            description = "Let anyone who can reach the host use the server.")
    private boolean unauthenticated;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "A folder to keep everything in. Without it, nothing outlives the server.")
    private @Nullable Path store;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A data folder whose eop/, ephemerides/ and horizons/ serve the one-call questions.")
    private @Nullable Path data;

    @ArgGroup(exclusive = false)
    private @Nullable Tls tls;

    private static final class Tls {
        @Option(
                names = "--tls-certificate",
                required = true,
                paramLabel = "FILE",
                description = "Serve with TLS, with this chain (PEM).")
        private Path certificate = Inputs.HERE;

        @Option(names = "--tls-key", required = true, paramLabel = "FILE", description = "Its key (PEM).")
        private Path key = Inputs.HERE;
    }

    /** Everything is tried before Quarkus starts, since it would answer a failure with a stack trace. */
    @Override
    public Integer call() throws IOException {
        Map<String, String> chosen = chosen();
        Settings settings = new Settings(name -> Optional.ofNullable(chosen.get(name))
                .or(() -> Settings.ofProcess().text(name)));
        settings.requireGuarded();
        new Credentials(settings);
        new OtherSites(settings);
        Stream.of(Quota.Of.values()).forEach(settings::quota);
        try {
            new ServerSocket(port, 1, InetAddress.getByName(host)).close();
        } catch (IOException e) {
            throw new InvalidInputException("port " + port + " cannot be used: " + e.getMessage());
        }
        Optional<Path> scratch = settings.text("perilune.store")
                        .or(() -> settings.text("perilune.database.url"))
                        .isPresent()
                ? Optional.empty()
                : Optional.of(Files.createTempDirectory("perilune-store-"));
        scratch.ifPresent(folder -> chosen.put("perilune.store", folder.toString()));
        scratch.ifPresent(SCRATCH::set);
        SERVICES.set(new Embedded(Host.of(settings)));
        chosen.forEach(System::setProperty);
        Quarkus.run();
        return Perilune.SUCCESS;
    }

    /** The options, as settings. */
    private Map<String, String> chosen() {
        Map<String, String> chosen = new HashMap<>();
        chosen.put("quarkus.http.port", Integer.toString((int) Fields.within(port, 1, LAST_PORT, "--port")));
        chosen.put("quarkus.http.host", host);
        if (unauthenticated) {
            chosen.put(Settings.UNAUTHENTICATED, "true");
        }
        if (data != null) {
            new Inputs(Optional.of(data));
            chosen.put(Settings.DATA, data.toString());
        }
        if (store != null) {
            chosen.put("perilune.store", store.toString());
        }
        if (tls != null) {
            for (Path file : List.of(tls.certificate, tls.key)) {
                if (!TextFile.text(Inputs.read(file)).contains("-----BEGIN ")) {
                    throw new InvalidInputException(file + ": it is not in PEM");
                }
            }
            chosen.put("perilune.tls.certificate", tls.certificate.toString());
            chosen.put("perilune.tls.key", tls.key.toString());
            chosen.put("quarkus.http.insecure-requests", "disabled");
        }
        return chosen;
    }

    /** Puts the embedded services behind the gateway. */
    @Singleton
    static final class EmbeddedBackends {

        @Produces
        @Singleton
        Backends backends(MeterRegistry metrics, @Readiness StoreHealth health) {
            health.watch(Objects.requireNonNull(SERVICES.get()).host());
            Backends backends = Objects.requireNonNull(SERVICES.get()).backends();
            Beans.measured(backends.memory(), metrics);
            return backends;
        }

        void stop(@Observes ShutdownEvent event) throws IOException {
            Objects.requireNonNull(SERVICES.get()).close();
            Path scratch = SCRATCH.get();
            if (scratch != null) {
                MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        }
    }
}
