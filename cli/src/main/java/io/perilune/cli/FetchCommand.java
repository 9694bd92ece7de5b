package io.perilune.cli;

import com.google.common.collect.Comparators;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
    private static final Pattern LINK = Pattern.compile("(?i)href\\s*=\\s*[\"']?([\\w.:/~-]*TOTALOBS[\\w.-]*)");
    private static final int LONGEST_PAGE_BYTES = 1 << 20;

    /** Those that could not be reached at all, and so are not waited for again. */
    private final Map<String, String> deadHosts = new HashMap<>();

    @Mixin
    private Patience patience = new Patience();

    @Parameters(
            paramLabel = "SET",
            description =
                    "Any of eop, apollo, ilrs and meridian, which are the default; polac (every range since 1969), jpl (DE440), planets (ranges to Mars) and delta-t; or all.")
    private List<String> sets = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Without it, PERILUNE_DATA is taken, and then ./data.")
    private @Nullable Path data;

    @Option(
            names = "--base",
            paramLabel = "URL",
            description = "A mirror, which holds each file under its archive's host and path.")
    private String base = "";

    @Option(
            names = "--from",
            paramLabel = "YYYY-MM",
            description = "The first month of the ILRS's ranges; 2025-01 by default.")
    private String firstMonth = "2025-01";

    @Option(names = "--to", paramLabel = "YYYY-MM", description = "The last; this month by default.")
    private String lastMonth = "today";

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Terminal terminal = ((Perilune) Objects.requireNonNull(spec).root().userObject()).terminal();
        if (!base.isEmpty() && !base.matches("https?://[\\w.:\\[\\]-]+(/[\\w.~/-]*)?")) {
            throw new InvalidInputException("--base " + Names.quoted(base) + " is not an http or https address");
        }
        patience.check();
        YearMonth from = month(firstMonth, 1);
        YearMonth to = month(lastMonth, 12);
        Path folder = Inputs.namedFolder(data).orElse(Inputs.USUAL_DATA);
        if (from.getYear() < 1969 || from.isAfter(to) || to.isAfter(YearMonth.now(ZoneOffset.UTC))) {
            throw new InvalidInputException("--from and --to must be in order, between 1969 and this month");
        }
        new OutputFolder(folder, "--data");
        List<Archives.Item> items = (sets.isEmpty() ? Archives.USUAL_SETS : sets)
                .stream()
                        .map(set -> set.toLowerCase(Locale.ROOT))
                        .flatMap(set -> set.equals("all") ? Archives.SETS.stream() : Stream.of(set))
                        .distinct()
                        .flatMap(set -> Archives.of(set, from, to).stream())
                        .toList();
        Map<String, Integer> counts = new TreeMap<>();
        try (Embedded services = new Embedded()) {
            Client client = new Client(services.gateway(), terminal);
            for (int i = 0; i < items.size(); i++) {
                terminal.show(Messages.progress(items.get(i).name(), (double) i / items.size()));
                counts.merge(fetch(items.get(i), folder.resolve(items.get(i).name()), client), 1, Integer::sum);
            }
        }
        terminal.note(counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ")));
        return counts.containsKey("failed") ? Perilune.FAILURE : Perilune.SUCCESS;
    }

    /** That of any time. A year alone stands for the given month of it, or for this month if that is sooner. */
    private static YearMonth month(String text, int ofYear) {
        if (text.matches("\\d{4}")) {
            return Comparators.min(YearMonth.of(Integer.parseInt(text), ofYear), YearMonth.now(ZoneOffset.UTC));
        }
        return YearMonth.from(TimeText.typed(text.matches("\\d{4}-\\d\\d") ? text + "-01" : text, TimeScale.UTC)
                .date());
    }

    /** Says how it ended. One failure does not stop the rest. */
    private String fetch(Archives.Item item, Path target, Client client) {
        URI address = address(item.address());
        String host = item.address().substring(0, item.address().indexOf('/'));
        String cause = deadHosts.get(host);
        if (cause == null) {
            try {
                Download.Outcome outcome = new Download(item.isLinked() ? linked(item, host) : address, target)
                        .run(patience, bytes -> Arrival.isFile(item, bytes, Files.exists(target), client));
                if (outcome == Download.Outcome.FETCHED) {
                    client.terminal().out().println(target);
                }
                if (outcome != Download.Outcome.ABSENT || (item.monthly() && !Files.exists(target))) {
                    return outcome.name().toLowerCase(Locale.ROOT);
                }
                cause = "the server has no such file";
            } catch (UnknownHostException | ConnectException e) {
                cause = e instanceof ConnectException ? "the host cannot be reached" : "the host cannot be found";
                deadHosts.put(host, cause);
            } catch (IOException e) {
                cause = Inputs.cause(e);
            } catch (InvalidInputException e) {
                cause = e.reason();
            }
        }
        client.terminal()
                .note("perilune: " + address + ": " + cause + (Files.exists(target) ? "; the old file is kept" : ""));
        return "failed";
    }

    /** POLAC is known only by an address without TLS. */
    private URI address(String hostAndPath) {
        return URI.create((base.isEmpty()
                        ? (hostAndPath.startsWith("polac.") ? "http://" : "https://")
                        : base.replaceFirst("/*$", "/"))
                + hostAndPath);
    }

    /** Only a link to the page's own host is followed. */
    private URI linked(Archives.Item item, String host) throws IOException {
        String page = patience.ask(address(item.address()), connection -> {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new Patience.Refused(connection);
            }
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readNBytes(LONGEST_PAGE_BYTES), StandardCharsets.ISO_8859_1);
            }
        });
        return LINK.matcher(page)
                .results()
                .map(link -> link.group(1))
                .filter(link -> link.matches("(https?://[\\w.-]+/)?[^:]*"))
                .map(URI.create("http://" + item.address())::resolve)
                .filter(link -> host.equals(link.getHost()) && !link.getPath().contains(".."))
                .findFirst()
                .map(link -> address(host + link.getPath()))
                .orElseThrow(() -> new InvalidInputException(
                        "the page has no link to a file TOTALOBS; put the archive's MINI file into " + item.folder()
                                + " yourself"));
    }
}
