package io.perilune.cli;

import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

    @Option(
            names = "--strict",
            description = "Refuse a file at its first flaw, instead of passing over it or leaving its row out.")
    private boolean strict;

    @Spec
    private @Nullable CommandSpec spec;

    /** Does the work, and gives the exit status. */
    abstract int run(Client client, Inputs inputs);

    @Override
    public Integer call() {
        Terminal terminal = ((Perilune) Objects.requireNonNull(spec).root().userObject()).terminal();
        terminal.advise(new Advice(spec));
        Inputs inputs = new Inputs(
                Inputs.namedFolder(data).or(() -> Optional.of(Inputs.USUAL_DATA).filter(Files::isDirectory)));
        List<Strict> rules = strict ? List.of(new Strict()) : List.of();
        Optional<ManagedChannel> gateway = server.connect();
        if (gateway.isEmpty()) {
            try (Embedded services = Embedded.forCommand()) {
                return run(new Client(ClientInterceptors.intercept(services.gateway(), rules), terminal), inputs);
            }
        }

        try {
            return run(
                    new Client(ClientInterceptors.intercept(ServerOptions.asUser(gateway.get()), rules), terminal),
                    inputs);
        } finally {
            gateway.get().shutdownNow();
        }
    }
}
