package io.perilune.cli;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.type.v1.File;
import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fetch",
        description = {
            "Fills a data folder from the public archives, or brings it up to date. A file is replaced only by one that reads well.",
            "Example: perilune data fetch eop apollo --data data"
        })
final class FetchCommand implements Callable<Integer> {
    @Command(name = "data", description = "Looks after a data folder.", subcommands = FetchCommand.class)
    static final class Group {}

    @Parameters(paramLabel = "SET", description = "Any of eop, apollo, ilrs and meridian. All of them by default.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder; ./data by default.")
    private Path folder = Path.of("data");

    @Option(
            names = "--base",
            paramLabel = "URL",
            description = "A mirror, which holds each file under its archive's host and path.")
    private String base = "";

    @Option(
            names = "--from",
            paramLabel = "YYYY-MM",
            description = "The first month of the ILRS's ranges; 2025-01 by default.")
    private YearMonth from = YearMonth.of(2025, 1);

    @Option(names = "--to", paramLabel = "YYYY-MM", description = "The last; this month by default.")
    private YearMonth to = YearMonth.now(ZoneOffset.UTC);

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Terminal terminal = ((Perilune) Objects.requireNonNull(spec).root().userObject()).terminal();
        if (!base.isEmpty() && !base.matches("https?://[\\w.:\\[\\]-]+(/[\\w.~/-]*)?")) {
            throw new InvalidInputException("--base " + Names.quoted(base) + " is not an http or https address");
        }
        if (from.getYear() < 1969 || from.isAfter(to) || to.isAfter(YearMonth.now(ZoneOffset.UTC))) {
            throw new InvalidInputException("--from and --to must be in order, between 1969 and this month");
        }
        new OutputFolder(folder, "--data");
        List<Archives.Item> items = (sets.isEmpty() ? Archives.SETS : sets)
                .stream()
                        .distinct()
                        .flatMap(set -> Archives.of(set, from, to).stream())
                        .toList();
        Map<String, Integer> counts = new TreeMap<>();
        try (Embedded services = new Embedded()) {
            Client client = new Client(services.gateway(), terminal);
            for (int i = 0; i < items.size(); i++) {
                terminal.show(Messages.progress(items.get(i).name(), (double) i / items.size()));
                counts.merge(fetch(items.get(i), client), 1, Integer::sum);
            }
        }
        terminal.note(counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ")));
        return counts.containsKey("failed") ? Perilune.FAILURE : Perilune.SUCCESS;
    }

    /** Says how it ended. One failure does not stop the rest. */
    private String fetch(Archives.Item item, Client client) {
        URI address = URI.create((base.isEmpty() ? "https://" : base.replaceFirst("/*$", "/")) + item.address());
        Path target = folder.resolve(item.name());
        String cause;
        try {
            Download.Outcome outcome = new Download(address, target).run(bytes -> check(item, bytes, client));
            if (outcome == Download.Outcome.FETCHED) {
                client.terminal().out().println(target);
            }
            if (outcome != Download.Outcome.ABSENT || item.monthly()) {
                return outcome.name().toLowerCase(Locale.ROOT);
            }
            cause = "the server has no such file";
        } catch (UnknownHostException e) {
            cause = "the host cannot be found";
        } catch (IOException e) {
            cause = Inputs.cause(e);
        } catch (InvalidInputException e) {
            cause = e.reason();
        }
        client.terminal()
                .note("perilune: " + address + ": " + cause + (Files.exists(target) ? "; the old file is kept" : ""));
        return "failed";
    }

    /** With the readers that a fit uses. */
    private static void check(Archives.Item item, byte[] bytes, Client client) {
        File file = File.newBuilder()
                .setName(item.name())
                .setContent(ByteString.copyFrom(bytes))
                .build();
        try {
            Message _ = Errors.restating(
                    () -> item.folder().equals("eop")
                            ? client.timescale()
                                    .loadTimeData(LoadTimeDataRequest.newBuilder()
                                            .addFiles(file)
                                            .setTemporary(true)
                                            .build())
                            : client.observables()
                                    .describeObservations(DescribeObservationsRequest.newBuilder()
                                            .addFiles(file)
                                            .build()),
                    UnaryOperator.identity());
        } catch (InvalidInputException e) {
            // A station or reflector that the catalogue lacks is no fault of the file.
            if (!item.monthly() || !e.reason().contains("under `reduction.")) {
                throw e;
            }
            client.terminal().warn(List.of(e.reason()));
        }
    }
}
