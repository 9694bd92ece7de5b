package io.perilune.common.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Values go in as parameters, never as text. */
public final class Sql {
    private final Connection connection;
    private final List<Runnable> undoing = new ArrayList<>();

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Reads the current row. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Undoes something outside the database if the work of the transaction fails. */
    void onFailure(Runnable undo) {
        undoing.add(undo);
    }

    void undo() {
        undoing.forEach(Runnable::run);
    }

    /** Gives the number of rows changed. */
    public int update(String statement, @Nullable Object... values) {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            return bound(prepared, values).executeUpdate();
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public <T> List<T> query(String statement, RowReader<T> reader, @Nullable Object... values) {
        try (PreparedStatement prepared = connection.prepareStatement(statement);
                ResultSet rows = bound(prepared, values).executeQuery()) {
            List<T> read = new ArrayList<>();
            while (rows.next()) {
                read.add(reader.read(rows));
            }
            return read;
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public static Optional<Instant> instant(ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getObject(column, OffsetDateTime.class)).map(OffsetDateTime::toInstant);
    }

    private static PreparedStatement bound(PreparedStatement statement, @Nullable Object... values)
            throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : values[i]);
        }
        return statement;
    }
}
