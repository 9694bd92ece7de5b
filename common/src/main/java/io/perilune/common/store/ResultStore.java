package io.perilune.common.store;

import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The immutable things of one service, which all its replicas see. A call sees only those of its owner. A temporary one goes once it is no longer used. */
public final class ResultStore {

    private static final String PART = "content";
    private static final String LIVE = "(expires_at IS NULL OR expires_at > ?)";
    private static final Duration SWEEP = Duration.ofMinutes(1);

    private final Database database;
    private final String table;
    private final Contents contents;
    private final Allowance allowance;
    private final Duration lifetime;

    /** A temporary thing stays at least the lifetime after its last use, and at most twice as long. */
    public ResultStore(Database database, String schema, Duration lifetime, Quota megabytes) {
        database.migrate(schema, ResultStore.class, "shelf");
        this.database = database;
        this.lifetime = lifetime;
        table = schema + ".item";
        contents = Contents.of(database, schema + ".item_chunk");
        allowance = new Allowance(table, megabytes);
        var _ = database.every(SWEEP, this::sweep);
    }

    /** If the id is here already, that stays. */
    public void put(String id, int formatVersion, byte[] description, boolean temporary, Content content) {
        sweep();
        contents.add(sql -> {
            int added = sql.update(
                    "INSERT INTO " + table
                            + " (id, format_version, description, created_at, expires_at, owned_by) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                    id,
                    formatVersion,
                    description,
                    Instant.now(),
                    temporary ? expiry() : null,
                    Owner.current().name());
            if (added > 0) {
                allowance.charge(sql, id, contents.write(sql, id, PART, content), temporary);
            }
        });
    }

    /** Refuses, before it is made, a thing of about this length that the owner has no room for. */
    public void requireRoom(long bytes, boolean temporary) {
        var _ = database.run(sql -> allowance.makingWay(sql, "", bytes, temporary));
    }

    /** This counts as a use. */
    public Optional<Item> find(String id) {
        if (!Item.isId(id)) {
            return Optional.empty();
        }
        Owner owner = Owner.current();
        return database.run(sql -> {
            Optional<Item> found = sql
                    .query(
                            "SELECT " + Item.COLUMNS + " FROM " + table + " WHERE id = ? AND " + LIVE + " AND "
                                    + Item.VISIBLE,
                            Item::of,
                            id,
                            Instant.now(),
                            owner.name(),
                            owner.seesAll())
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

    /** Of a thing that {@link #find} has given. */
    public InputStream read(String id, Supplier<RuntimeException> gone) {
        return contents.read(id, PART, gone);
    }

    /** Newest first, from below a serial number. */
    public List<Item> list(long before, int most) {
        Owner owner = Owner.current();
        return database.run(sql -> sql.query(
                "SELECT " + Item.COLUMNS + " FROM " + table + " WHERE serial < ? AND " + LIVE + " AND " + Item.VISIBLE
                        + " ORDER BY serial DESC LIMIT ?",
                Item::of,
                before,
                Instant.now(),
                owner.name(),
                owner.seesAll(),
                most));
    }

    public void delete(String id) {
        if (Item.isId(id)) {
            Owner owner = Owner.current();
            contents.delete(
                    "DELETE FROM " + table + " WHERE id = ? AND " + Item.VISIBLE, id, owner.name(), owner.seesAll());
        }
    }

    private Instant expiry() {
        return Instant.now().plus(lifetime.multipliedBy(2));
    }

    private void sweep() {
        contents.delete("DELETE FROM " + table + " WHERE expires_at <= ?", Instant.now());
    }
}
