package io.perilune.common.server;

import io.perilune.common.InvalidInputException;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.owner.Quota;
import io.perilune.common.store.Database;
import io.perilune.common.store.ResultStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** What the process gives the services in it. */
public record Host(Settings settings, Optional<Database> database, MemoryBudget memory) implements AutoCloseable {

    /** A command that runs once keeps nothing but its output folder. */
    public static final Host COMMAND = new Host(Settings.NONE, Optional.empty(), MemoryBudget.UNLIMITED);

    private static final int TEMPORARY_SECONDS = 1800;
    private static final int DATABASE_WAIT_SECONDS = 600;

    /** A server, with the PostgreSQL of its settings, or else H2 in their folder. */
    public static Host of(Settings settings) {
        Optional<String> url = settings.text("perilune.database.url");
        Optional<String> folder = settings.text("perilune.store");
        if (url.isPresent() == folder.isPresent()) {
            throw new InvalidInputException(
                    "a service needs one store: set either perilune.database.url, for PostgreSQL, or perilune.store, for a folder");
        }
        Database database = url.isPresent()
                ? Database.postgres(
                                url.get(),
                                settings.required("perilune.database.user"),
                                settings.text("perilune.database.password").orElse(""))
                        .awaited(Duration.ofSeconds(
                                settings.count("perilune.database.wait-seconds", DATABASE_WAIT_SECONDS)))
                : Database.inFolder(Path.of(folder.orElseThrow()));
        return new Host(settings, Optional.of(database), MemoryBudget.ofHeap());
    }

    public Optional<ResultStore> store(String schema) {
        return database.map(open -> new ResultStore(
                open,
                schema,
                Duration.ofSeconds(settings.count("perilune.temporary-seconds", TEMPORARY_SECONDS)),
                settings.quota(Quota.Of.STORAGE_MB)));
    }

    @Override
    public void close() {
        database.ifPresent(Database::close);
    }
}
