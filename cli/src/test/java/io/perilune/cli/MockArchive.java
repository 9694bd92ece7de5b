package io.perilune.cli;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * An archive on loopback that behaves as the ILRS's does. A file that it lacks comes as a web page with status 200, some calls get
 * 503 or no answer, and it ignores If-Modified-Since. It knows a file by its last name alone.
 */
final class MockArchive implements AutoCloseable {
    private final Map<String, Path> files;
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    MockArchive(Map<String, Path> files) throws IOException {
        this.files = files;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::answer);
        server.start();
    }

    Stream<Object> options() {
        return Stream.of(
                "--base", "http://127.0.0.1:" + server.getAddress().getPort(), "--timeout", 1, "--retry-wait", 0.01);
    }

    List<String> asked() {
        return asked;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange call) throws IOException {
        asked.add(call.getRequestURI().getPath());
        if (asked.size() % 40 == 2) {
            return;
        }
        if (asked.size() % 10 == 3) {
            call.sendResponseHeaders(503, -1);
        } else {
            Path file = files.get(call.getRequestURI().getPath().replaceFirst(".*/", ""));
            byte[] bytes = file == null
                    ? "<!DOCTYPE html><html>Welcome</html>".getBytes(StandardCharsets.UTF_8)
                    : Files.readAllBytes(file);
            call.sendResponseHeaders(200, bytes.length);
            call.getResponseBody().write(bytes);
        }
        call.close();
    }
}
