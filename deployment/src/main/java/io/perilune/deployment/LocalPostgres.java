package io.perilune.deployment;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A real PostgreSQL on loopback, whose data outlive it in a folder. Anyone on this machine may connect as {@code postgres}. */
public final class LocalPostgres implements AutoCloseable {

    private final Path folder;
    private EmbeddedPostgres server;

    public LocalPostgres(Path folder) throws IOException {
        this.folder = folder;
        server = start(folder, 0);
    }

    public int port() {
        return server.getPort();
    }

    /** The values that point the chart at it. */
    public Map<String, Object> values() {
        return Map.of(
                "database.external.host",
                "127.0.0.1",
                "database.external.port",
                server.getPort(),
                "database.external.sslMode",
                "disable",
                "database.name",
                "postgres",
                "database.user",
                "postgres");
    }

    public boolean isRunning() throws IOException {
        return postmaster().isPresent();
    }

    /** Kills all its processes, so that it must recover from its log, and starts it again. */
    public void crash() throws IOException {
        List<ProcessHandle> all = postmaster().stream()
                .flatMap(first -> Stream.concat(Stream.of(first), first.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        all.forEach(process -> process.onExit().join());
        server.close();
        server = start(folder, server.getPort());
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private Optional<ProcessHandle> postmaster() throws IOException {
        Path file = folder.resolve("postmaster.pid");
        return Files.exists(file)
                ? ProcessHandle.of(Long.parseLong(Files.readAllLines(file).getFirst()))
                : Optional.empty();
    }

    private static EmbeddedPostgres start(Path folder, int port) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPort(port)
                .setPGStartupWait(Duration.ofMinutes(1))
                // The library switches this off, and a commit would then be acknowledged before it is written.
                .setServerConfig("synchronous_commit", "on")
                .start();
    }
}
