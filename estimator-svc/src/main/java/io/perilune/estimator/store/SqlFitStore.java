package io.perilune.estimator.store;

import io.perilune.common.InvalidInputException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.h2.jdbcx.JdbcConnectionPool;

/** Keeps fits in an H2 database in a folder, under Flyway's migrations. One process at a time can hold it open. */
public final class SqlFitStore implements FitStore, AutoCloseable {

    private static final String SCHEMA = "ESTIMATOR";

    private final JdbcConnectionPool pool;

    public SqlFitStore(Path folder) {
        Path file = folder.toAbsolutePath().resolve("perilune");
        if (file.toString().contains(";")) {
            // H2 would read what follows as settings.
            throw new InvalidInputException(folder + ": the path of a store cannot hold a ';'");
        }
        // With no delay, a fit that was reported done outlives a crash.
        pool = JdbcConnectionPool.create("jdbc:h2:file:" + file + ";WRITE_DELAY=0;TRACE_LEVEL_FILE=0", "perilune", "");
        try {
            Flyway.configure(SqlFitStore.class.getClassLoader())
                    .dataSource(pool)
                    .schemas(SCHEMA)
                    .locations("classpath:io/perilune/estimator/migrations")
                    .failOnMissingLocations(true)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            pool.dispose();
            String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            throw new InvalidInputException(folder + ": the store cannot be opened: "
                    + cause.lines().findFirst().orElse(""));
        }
    }

    @Override
    public void save(String id, byte[] record, Map<String, byte[]> files) {
        try (Connection connection = pool.getConnection();
                PreparedStatement fit =
                        connection.prepareStatement("INSERT INTO estimator.fit (id, record) VALUES (?, ?)");
                PreparedStatement file = connection.prepareStatement(
                        "INSERT INTO estimator.fit_file (fit_id, name, content) VALUES (?, ?, ?)")) {
            // Closing the connection rolls back whatever was not committed.
            connection.setAutoCommit(false);
            fit.setString(1, id);
            fit.setBytes(2, record);
            fit.executeUpdate();
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                file.setString(1, id);
                file.setString(2, entry.getKey());
                file.setBytes(3, entry.getValue());
                file.executeUpdate();
            }
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException("the fit could not be stored: " + e.getMessage(), e);
        }
    }

    @Override
    public Optional<byte[]> record(String id) {
        return select("SELECT record FROM estimator.fit WHERE id = ?", id);
    }

    @Override
    public Optional<byte[]> file(String id, String name) {
        return select("SELECT content FROM estimator.fit_file WHERE fit_id = ? AND name = ?", id, name);
    }

    @Override
    public void close() {
        pool.dispose();
    }

    private Optional<byte[]> select(String query, String... keys) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(query)) {
            for (int i = 0; i < keys.length; i++) {
                statement.setString(i + 1, keys[i]);
            }
            try (ResultSet result = statement.executeQuery()) {
                return result.next() ? Optional.of(result.getBytes(1)) : Optional.empty();
            }
        } catch (SQLException e) {
            throw new IllegalStateException("the store could not be read: " + e.getMessage(), e);
        }
    }
}
