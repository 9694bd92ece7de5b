package io.perilune.cli;

import io.grpc.ManagedChannel;
import io.perilune.common.grpc.Channels;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** A command that calls the services: embedded ones, or a deployment's. */
abstract class ClientCommand implements Callable<Integer> {

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            description = "A gateway to use instead of the embedded services.")
    private @Nullable String server;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder, with EOP in eop/. Relative paths are also looked for there.")
    private @Nullable Path data;

    @ParentCommand
    private @Nullable Perilune parent;

    /** Does the work, and gives the exit status. */
    abstract int run(Client client, Inputs inputs);

    @Override
    public Integer call() {
        Terminal terminal = Objects.requireNonNull(parent).terminal();
        Inputs inputs = new Inputs(Optional.ofNullable(data));
        if (server == null) {
            try (Embedded services = new Embedded(Optional.empty())) {
                return run(new Client(services.gateway(), terminal), inputs);
            }
        }
        ManagedChannel gateway = Channels.to(server);
        try {
            return run(new Client(gateway, terminal), inputs);
        } finally {
            gateway.shutdownNow();
        }
    }
}
