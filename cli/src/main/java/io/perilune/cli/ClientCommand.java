package io.perilune.cli;

import io.grpc.ManagedChannel;
import io.perilune.common.server.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** A command that calls the services: embedded ones, or a deployment's. */
abstract class ClientCommand implements Callable<Integer> {

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The data folder, with EOP in eop/. Relative paths are also looked for there. Without it, PERILUNE_DATA is taken, and then ./data if there is one.")
    private @Nullable Path data;

    @ParentCommand
    private @Nullable Perilune parent;

    /** Does the work, and gives the exit status. */
    abstract int run(Client client, Inputs inputs);

    @Override
    public Integer call() {
        Terminal terminal = Objects.requireNonNull(parent).terminal();
        Inputs inputs = new Inputs(Optional.ofNullable(data)
                .or(() -> Settings.ofProcess().text(Settings.DATA).map(Path::of))
                .or(() -> Optional.of(Path.of("data")).filter(Files::isDirectory)));
        Optional<ManagedChannel> gateway = server.connect();
        if (gateway.isEmpty()) {
            try (Embedded services = new Embedded()) {
                return run(new Client(services.gateway(), terminal), inputs);
            }
        }

        try {
            return run(new Client(ServerOptions.asUser(gateway.get()), terminal), inputs);
        } finally {
            gateway.get().shutdownNow();
        }
    }
}
