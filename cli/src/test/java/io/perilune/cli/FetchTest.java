package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code perilune data fetch}, against an archive of the test's own on loopback. */
class FetchTest {
    private static final String NAME = "llr/ilrs/apollo15_202501.np2";
    private static final String PATH = "/edc.dgfi.tum.de/pub/slr/data/npt_crd_v2/apollo15/2025/apollo15_202501.np2";
    private static final String CHANGED = "Sat, 01 Feb 2025 00:00:00 GMT";

    private final String good = EveryFormat.text("laser crd");
    private final Map<String, String> archive = new ConcurrentHashMap<>(Map.of(PATH, good));
    private final List<Integer> starts = new CopyOnWriteArrayList<>();
    private volatile int mostBytes = Integer.MAX_VALUE;
    private volatile String changed = CHANGED;
    private HttpServer server;

    @TempDir
    private Path data;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aFileIsFetchedOnce() {
        assertThat(fetch("ilrs").err()).contains("5 absent, 1 fetched");
        assertThat(data.resolve(NAME)).hasContent(good);
        assertThat(fetch("ilrs").err()).contains("5 absent, 1 unchanged");
        assertThat(data.resolve(NAME).getParent().toFile().list()).hasSize(1);
    }

    @Test
    void aBrokenTransferIsCarriedOn() {
        mostBytes = good.length() / 5 + 1;
        assertThat(fetch("ilrs").status()).isEqualTo(1);
        assertThat(data.resolve(NAME)).doesNotExist();
        assertThat(fetch("ilrs").status()).isZero();
        assertThat(data.resolve(NAME)).hasContent(good);
        assertThat(starts).containsExactly(0, mostBytes, 2 * mostBytes, 3 * mostBytes, 4 * mostBytes);
    }

    @Test
    void butNotIntoAnotherVersion() {
        mostBytes = 100;
        fetch("ilrs");
        mostBytes = Integer.MAX_VALUE;
        publish("00 A new first line\n" + good);
        assertThat(fetch("ilrs").status()).isZero();
        assertThat(data.resolve(NAME)).hasContent(archive.get(PATH));
    }

    @Test
    void aBadFileNeverReplacesAGoodOne() {
        fetch("ilrs");
        Map.of(
                        "<html>Please log in</html>",
                        "a web page",
                        good.substring(0, good.length() - 30),
                        "cut short",
                        good.substring(0, good.indexOf("h8") + 3),
                        "shorter",
                        "",
                        "no observation")
                .forEach((bad, cause) -> {
                    publish(bad);
                    Run run = fetch("ilrs");
                    assertThat(run.status()).isEqualTo(1);
                    assertThat(run.err()).contains(cause, "the old file is kept");
                    assertThat(data.resolve(NAME)).hasContent(good);
                });
    }

    @Test
    void aMissingFileIsAFailureAndTheRestAreStillTried() {
        archive.put("/datacenter.iers.org/data/9/finals2000A.all", good);
        Run run = fetch("eop", "ilrs");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Leap_Second.dat: the server has no such file", "3 failed, 1 fetched");
        assertThat(data.resolve("eop")).isEmptyDirectory();
    }

    @Test
    void theOlderTreeAndPolacsLinkAreFollowedThroughTimeOutsAnd503s(@TempDir Path site) throws IOException {
        try (MockArchive moody = new MockArchive(Map.of(
                "luna17_201504.npt",
                        Files.writeString(site.resolve("a"), good.replaceFirst("(?m)^11 (\\S+) \\S+", "11 $1 0.0")),
                "llrdatae.html", Files.writeString(site.resolve("b"), "<a href='/files/TOTALOBS6925.DAT'>All</a>"),
                "TOTALOBS6925.DAT", Files.writeString(site.resolve("c"), EveryFormat.text("laser mini"))))) {
            Object[] command = Stream.concat(
                            Stream.of(
                                    "data",
                                    "fetch",
                                    "ilrs",
                                    "polac",
                                    "--from",
                                    "2015-04",
                                    "--to",
                                    "2015-04-30",
                                    "--data",
                                    data),
                            moody.options())
                    .toArray();
            assertThat(Run.ok(command).err())
                    .contains("is left out: the round trip")
                    .endsWith("4 absent, 2 fetched\n");
            assertThat(Run.ok(command).err()).isEqualTo("4 absent, 2 unchanged\n");
            assertThat(moody.asked())
                    .contains(
                            "/edc.dgfi.tum.de/pub/slr/data/npt_crd/luna17/2015/luna17_201504.npt",
                            "/polac.obspm.fr/files/TOTALOBS6925.DAT");
            assertThat(Inputs.filesUnder(data))
                    .containsExactly(
                            data.resolve("llr/ilrs/luna17_201504.npt"), data.resolve("llr/polac/TOTALOBS.DAT"));
        }
    }

    private void publish(String text) {
        archive.put(PATH, text);
        changed = "Sun, 02 Feb 2025 00:00:00 GMT";
    }

    private Run fetch(String... sets) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "data",
                                "fetch",
                                "--base",
                                "http://127.0.0.1:" + server.getAddress().getPort(),
                                "--data",
                                data,
                                "--retry-wait",
                                "0",
                                "--tries",
                                "3",
                                "--to",
                                "2025-01"),
                        Stream.of(sets))
                .toArray());
    }

    private void answer(HttpExchange call) throws IOException {
        String text = archive.get(call.getRequestURI().getPath());
        if (text == null || changed.equals(call.getRequestHeaders().getFirst("If-Modified-Since"))) {
            call.sendResponseHeaders(text == null ? 404 : 304, -1);
        } else {
            int start = changed.equals(call.getRequestHeaders().getFirst("If-Range"))
                    ? Integer.parseInt(
                            call.getRequestHeaders().getFirst("Range").replaceAll("\\D", ""))
                    : 0;
            starts.add(start);
            call.getResponseHeaders().add("Last-Modified", changed);
            call.getResponseHeaders()
                    .add("Content-Range", "bytes " + start + "-" + (text.length() - 1) + "/" + text.length());
            call.sendResponseHeaders(start > 0 ? 206 : 200, text.length() - start);
            call.getResponseBody().write(text.getBytes(UTF_8), start, Math.min(mostBytes, text.length() - start));
            call.getResponseBody().flush();
        }
        call.close();
    }
}
