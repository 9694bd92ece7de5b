package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Fields;
import io.perilune.gateway.grpc.Backends;
import io.quarkus.runtime.Quarkus;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs all five services, with REST and gRPC on one port of this machine, until it is stopped.")
final class ServeCommand implements Callable<Integer> {

    private static final int LAST_PORT = 65_535;

    private static final AtomicReference<@Nullable Embedded> SERVICES = new AtomicReference<>();

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1; 8080 by default.")
    private int port = 8080;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "A folder to keep finished fits in. Without it, the latest are kept in memory.")
    private @Nullable Path store;

    /** The port and the store are tried before Quarkus starts, since it would answer a failure with a stack trace. */
    @Override
    public Integer call() {
        Fields.within(port, 1, LAST_PORT, "--port");
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        } catch (IOException e) {
            throw new InvalidInputException("port " + port + " cannot be used: " + e.getMessage());
        }
        SERVICES.set(new Embedded(Optional.ofNullable(store)));
        System.setProperty("quarkus.http.port", Integer.toString(port));
        Quarkus.run();
        return Perilune.SUCCESS;
    }

    /** Puts the embedded services behind the gateway. */
    @Singleton
    static final class EmbeddedBackends {

        @Produces
        @Singleton
        Backends backends() {
            return Objects.requireNonNull(SERVICES.get()).backends();
        }
    }
}
