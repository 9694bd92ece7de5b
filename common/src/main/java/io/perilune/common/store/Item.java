package io.perilune.common.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a store says of one thing that it keeps.
 *
 * @param serial grows with each thing stored, and orders the pages of a list
 * @param description a message, in Protobuf's binary form
 */
public record Item(
        String id,
        long serial,
        int formatVersion,
        ByteBuffer description,
        Instant created,
        Optional<Instant> expires,
        String owner) {
    private static final Pattern ID = Pattern.compile("[0-9a-f]{1,64}");

    /** What a table of items has, for a SELECT. */
    public static final String COLUMNS = "id, serial, format_version, description, created_at, expires_at, owned_by";

    /** The condition that an owner may see a row. It takes the owner's name, and whether it sees all. */
    public static final String VISIBLE = "(owned_by = ? OR ?)";

    public static Item of(ResultSet row) throws SQLException {
        return new Item(
                row.getString("id"),
                row.getLong("serial"),
                row.getInt("format_version"),
                ByteBuffer.wrap(row.getBytes("description")),
                Sql.instant(row, "created_at").orElseThrow(),
                Sql.instant(row, "expires_at"),
                row.getString("owned_by"));
    }

    /** Whether this could name something stored. What could not is never put to the database, which refuses some text. */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }
}
