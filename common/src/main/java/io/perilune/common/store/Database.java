package io.perilune.common.store;

import com.google.common.base.Throwables;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Retries;
import java.io.FileNotFoundException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** H2 in a folder, or PostgreSQL. Each service has a schema of its own in it, under Flyway. Thread-safe. */
public final class Database implements AutoCloseable {

    private static final Logger LOG = Logger.getLogger(Database.class.getName());
    private static final int CONNECTIONS = 8;
    private static final int WAIT_MILLIS = 3000;
    private static final int TRIES_AT_START = 20;

    /** The SQLSTATEs of a refused password, of a database that does not exist, and of a server that will not use TLS. */
    private static final Pattern HOPELESS = Pattern.compile("28...|3D000|08004");

    private final HikariDataSource pool = new HikariDataSource();
    private final String place;
    private final boolean postgres;
    private final Optional<StoreFolder> folder;
    private final ScheduledExecutorService chores = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("perilune-store").daemon().factory());

    private Database(String place, String url, String user, String password, Optional<StoreFolder> folder) {
        this.place = place;
        this.folder = folder;
        postgres = folder.isEmpty();
        pool.setJdbcUrl(url);
        pool.setDriverClassName(postgres ? "org.postgresql.Driver" : "org.h2.Driver");
        pool.setUsername(user);
        pool.setPassword(password);
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(WAIT_MILLIS);
        if (postgres) {
            // Without this, a server that vanished with its host would be waited for for ever.
            pool.addDataSourceProperty("socketTimeout", "120");
        } else {
            // After a failed write H2 closes, and only a new connection opens it again. It still calls the old ones
            // valid.
            pool.setExceptionOverride(new SQLExceptionOverride() {
                @java.lang.Override
                public SQLExceptionOverride.Override adjudicate(SQLException failure) {
                    return StoreException.closesH2(failure)
                            ? SQLExceptionOverride.Override.MUST_EVICT
                            : SQLExceptionOverride.Override.CONTINUE_EVICT;
                }
            });
        }
        folder.ifPresent(kept -> {
            var _ = every(Duration.ofSeconds(1), kept::trimBallast);
        });
    }

    /** One process at a time can hold it open. */
    public static Database inFolder(Path folder) {
        Path file = folder.toAbsolutePath().resolve("perilune");
        if (file.toString().contains(";")) {
            // H2 would read what follows as settings.
            throw new InvalidInputException(folder + ": the path of a store cannot hold a ';'");
        }
        // With no write delay, what was reported stored outlives a crash.
        return new Database(
                folder.toString(),
                "jdbc:h2:file:" + file + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;WRITE_DELAY=0"
                        + ";LOCK_TIMEOUT=60000;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0",
                "perilune",
                "",
                Optional.of(new StoreFolder(folder)));
    }

    public static Database postgres(String url, String user, String password) {
        if (!url.startsWith("jdbc:postgresql://")) {
            throw new InvalidInputException("the database's URL must have the form jdbc:postgresql://HOST:PORT/NAME");
        }
        // Its options may hold a password.
        return new Database(url.replaceFirst("\\?.*", ""), url, user, password, Optional.empty());
    }

    /** Returns once it can be reached, and logs why it waits. What no waiting can mend is refused at once. */
    public Database awaited(Duration patience) {
        long end = System.nanoTime() + patience.toNanos();
        String said = "";
        for (int failures = 1; ; failures++) {
            try (Connection _ = pool.getConnection()) {
                return this;
            } catch (SQLException e) {
                String cause =
                        String.valueOf(e.getMessage()).lines().findFirst().orElse("");
                if (isHopeless(e) || System.nanoTime() - end > 0) {
                    close();
                    throw new InvalidInputException(place + ": the database cannot be used: " + cause);
                }
                if (!cause.equals(said)) {
                    LOG.warning("Waiting for " + place + ": " + cause);
                    said = cause;
                }
                Duration pause = Retries.backoff(failures);
                var _ = Calls.uninterrupted(() -> {
                    Thread.sleep(pause);
                    return pause;
                });
            }
        }
    }

    private static boolean isHopeless(SQLException failure) {
        return HOPELESS.matcher(String.valueOf(failure.getSQLState())).matches()
                || Throwables.getCausalChain(failure).stream()
                        .anyMatch(cause -> cause instanceof GeneralSecurityException
                                || cause instanceof FileNotFoundException
                                || String.valueOf(cause.getMessage()).contains("could not be verified"));
    }

    /**
     * Brings a set of tables up to date, from the migrations in the folder of that name beside the class, and then from those in
     * SET_additions. An addition must leave the tables usable by earlier releases, which take no notice of it. Any other change goes
     * in the first folder, and makes them refuse the store.
     */
    public void migrate(String schema, Class<?> owner, String set) {
        migrate(schema, owner, set, new String[0]);
        migrate(schema, owner, set + "_additions", new String[] {"*:future"});
    }

    private void migrate(String schema, Class<?> owner, String set, String[] ignored) {
        try {
            Flyway.configure(owner.getClassLoader())
                    .dataSource(pool)
                    .connectRetries(postgres ? TRIES_AT_START : 0)
                    .connectRetriesInterval(2)
                    .schemas(schema)
                    .table(set + "_history")
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .placeholders(Map.of("blob", postgres ? "BYTEA" : "BINARY LARGE OBJECT"))
                    .locations("classpath:" + owner.getPackageName().replace('.', '/') + "/" + set)
                    .failOnMissingLocations(true)
                    .ignoreMigrationPatterns(ignored)
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            close();
            String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            throw new InvalidInputException(place + ": the store cannot be opened: "
                    + cause.lines().findFirst().orElse(""));
        }
    }

    /** Each statement stands by itself. */
    public <T> T run(Function<Sql, T> work) {
        try (Connection connection = pool.getConnection()) {
            return work.apply(new Sql(connection));
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** Keeps all that the work does, or none of it. Once it returns, that outlives a power cut. */
    void transaction(Consumer<Sql> work) {
        // The pool rolls back whatever was not committed.
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            Sql sql = new Sql(connection);
            try {
                work.accept(sql);
            } catch (RuntimeException | Error e) {
                sql.undo();
                throw e;
            }
            connection.commit();
            if (!postgres) {
                sql.update("CHECKPOINT SYNC");
            }
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** Why the store cannot take what it is given, or nothing if it can. */
    public Optional<String> trouble() {
        try (Connection connection = pool.getConnection()) {
            var _ = new Sql(connection).query("SELECT 1", row -> row.getInt(1));
            return folder.filter(StoreFolder::isFull).map(_ -> "the disk is full");
        } catch (SQLException | StoreException e) {
            // With no cause, every connection is merely in use.
            return e instanceof SQLTransientConnectionException && e.getCause() == null
                    ? Optional.empty()
                    : Optional.of("the database cannot be reached");
        }
    }

    Optional<StoreFolder> folder() {
        return folder;
    }

    /** Repeats a short chore until it is cancelled. A failure is logged, and the next turn tries again. */
    public ScheduledFuture<?> every(Duration period, Runnable chore) {
        return chores.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (RuntimeException e) {
                        LOG.warning(e.toString());
                    }
                },
                period.toMillis(),
                period.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    public DataSource dataSource() {
        return pool;
    }

    @Override
    public void close() {
        // Not an interrupt, which would close H2's file under it.
        chores.shutdown();
        pool.close();
    }
}
