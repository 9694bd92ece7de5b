package io.perilune.common.store;

import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The immutable things of one service, which all its replicas see. A temporary one goes once it is no longer used. */
public final class ResultStore {

    private static final String PART = "content";
    private static final String LIVE = "(expires_at IS NULL OR expires_at > ?)";
    private static final Duration SWEEP = Duration.ofMinutes(1);

    private final Database database;
    private final String table;
    private final Chunks chunks;
    private final Duration lifetime;

    /** A temporary thing stays at least the lifetime after its last use, and at most twice as long. */
    public ResultStore(Database database, String schema, Duration lifetime) {
        database.migrate(schema, ResultStore.class, "shelf");
        this.database = database;
        this.lifetime = lifetime;
        table = schema + ".item";
        chunks = new Chunks(database, schema + ".item_chunk");
        var _ = database.every(SWEEP, this::sweep);
    }

    /** If the id is here already, that stays. */
    public void put(String id, int formatVersion, byte[] description, boolean temporary, Content content) {
        sweep();
        var _ = database.transaction(sql -> {
            int added = sql.update(
                    "INSERT INTO " + table
                            + " (id, format_version, description, created_at, expires_at) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                    id,
                    formatVersion,
                    description,
                    Instant.now(),
                    temporary ? expiry() : null);
            if (added > 0) {
                chunks.write(sql, id, PART, content);
            }
            return added;
        });
    }

    /** This counts as a use. */
    public Optional<Item> find(String id) {
        if (!Item.isId(id)) {
            return Optional.empty();
        }
        return database.run(sql -> {
            Optional<Item> found = sql
                    .query(
                            "SELECT " + Item.COLUMNS + " FROM " + table + " WHERE id = ? AND " + LIVE,
                            Item::of,
                            id,
                            Instant.now())
                    .stream()
                    .findFirst();
            if (found.flatMap(Item::expires)
                    .filter(Instant.now().plus(lifetime)::isAfter)
                    .isPresent()) {
                sql.update("UPDATE " + table + " SET expires_at = ? WHERE id = ?", expiry(), id);
            }
            return found;
        });
    }

    public InputStream read(String id, Supplier<RuntimeException> gone) {
        return chunks.read(id, PART, gone);
    }

    /** Newest first, from below a serial number. */
    public List<Item> list(long before, int most) {
        return database.run(sql -> sql.query(
                "SELECT " + Item.COLUMNS + " FROM " + table + " WHERE serial < ? AND " + LIVE
                        + " ORDER BY serial DESC LIMIT ?",
                Item::of,
                before,
                Instant.now(),
                most));
    }

    public void delete(String id) {
        if (Item.isId(id)) {
            var _ = database.run(sql -> sql.update("DELETE FROM " + table + " WHERE id = ?", id));
        }
    }

    private Instant expiry() {
        return Instant.now().plus(lifetime.multipliedBy(2));
    }

    private void sweep() {
        var _ = database.run(sql -> sql.update("DELETE FROM " + table + " WHERE expires_at <= ?", Instant.now()));
    }
}
