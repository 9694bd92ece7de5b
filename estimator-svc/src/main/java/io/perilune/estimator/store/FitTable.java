package io.perilune.estimator.store;

import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.store.Allowance;
import io.perilune.common.store.Content;
import io.perilune.common.store.Contents;
import io.perilune.common.store.Database;
import io.perilune.common.store.Item;
import io.perilune.common.store.Sql;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Fits with their requests and output files. Only a running fit can change. A call finds only those of its owner. Thread-safe. */
public final class FitTable {
    public static final String SCHEMA = "estimator";
    private static final String REQUEST = ".request";
    private static final String RUNNING = "id = ? AND run = ? AND running";

    /** One start of a fit. A fit that failed or was cancelled can be started again, as another run. */
    public record Run(String fitId, String token) {}

    /**
     * A run that waits or is under way.
     *
     * @param mishaps its attempts that are under way, or under which a process died or ran out of memory
     */
    public record Unfinished(Run run, Owner owner, boolean begun, int mishaps) {}

    private final Database database;
    private final Contents contents;
    private final Allowance allowance;

    public FitTable(Database database, Quota megabytes) {
        database.migrate(SCHEMA, FitTable.class, "fits");
        this.database = database;
        contents = Contents.of(database, "estimator.fit_chunk");
        allowance = new Allowance("estimator.fit", megabytes);
    }

    /** Adds a running fit, in place of the ended one that is given. If another of that id is here, that stays. */
    public void start(String id, Optional<Item> ended, int formatVersion, byte[] description, Content request) {
        contents.add(sql -> {
            ended.ifPresent(old -> sql.update("DELETE FROM estimator.fit WHERE serial = ?", old.serial()));
            int added = sql.update(
                    "INSERT INTO estimator.fit (id, format_version, description, created_at, run, running, owned_by)"
                            + " VALUES (?, ?, ?, ?, ?, TRUE, ?) ON CONFLICT DO NOTHING",
                    id,
                    formatVersion,
                    description,
                    Instant.now(),
                    UUID.randomUUID().toString(),
                    Owner.current().name());
            if (added > 0) {
                allowance.charge(sql, id, contents.write(sql, id, REQUEST, request), false);
            }
        });
    }

    public Optional<Item> find(String id) {
        Owner owner = Owner.current();
        return Item.isId(id)
                ? items("id = ? AND " + Item.VISIBLE, id, owner.name(), owner.seesAll()).stream()
                        .findFirst()
                : Optional.empty();
    }

    /** Its fit, while the run lasts. */
    public Optional<Item> find(Run run) {
        return items(RUNNING, run.fitId, run.token).stream().findFirst();
    }

    /** Newest first, from below a serial number. */
    public List<Item> list(long before, int most) {
        Owner owner = Owner.current();
        return items(
                Item.VISIBLE + " AND serial < ? ORDER BY serial DESC LIMIT ?",
                owner.name(),
                owner.seesAll(),
                before,
                most);
    }

    /** Of every owner, oldest first. */
    public List<Unfinished> unfinished() {
        return database.run(sql -> sql.query(
                "SELECT id, run, owned_by, begun, mishaps FROM estimator.fit WHERE running ORDER BY serial",
                row -> new Unfinished(
                        new Run(row.getString(1), row.getString(2)),
                        Owner.named(row.getString(3)),
                        row.getBoolean(4),
                        row.getInt(5))));
    }

    /** Notes that it has begun, and its count of mishaps. */
    public void mark(Run run, int mishaps) {
        var _ = database.run(sql -> sql.update(
                "UPDATE estimator.fit SET begun = TRUE, mishaps = ? WHERE " + RUNNING, mishaps, run.fitId, run.token));
    }

    /** False if the run is over. */
    public boolean update(Run run, byte[] description) {
        return database.run(sql -> write(sql, run, description, true));
    }

    /** Keeps the description and all the files, even beyond the owner's quota, or nothing if the run is over already. */
    public void end(Run run, byte[] description, Map<String, Content> files) {
        contents.add(sql -> {
            boolean ours = write(sql, run, description, false);
            if (ours) {
                files.forEach((name, content) ->
                        allowance.note(sql, run.fitId, contents.write(sql, run.fitId, name, content)));
            }
        });
    }

    public InputStream request(String id, Supplier<RuntimeException> gone) {
        return file(id, REQUEST, gone);
    }

    /** Of a fit that has been found. */
    public InputStream file(String id, String name, Supplier<RuntimeException> gone) {
        return contents.read(id, name, gone);
    }

    public void delete(String id) {
        if (Item.isId(id)) {
            Owner owner = Owner.current();
            contents.delete(
                    "DELETE FROM estimator.fit WHERE id = ? AND " + Item.VISIBLE, id, owner.name(), owner.seesAll());
        }
    }

    private static boolean write(Sql sql, Run run, byte[] description, boolean running) {
        return sql.update(
                        "UPDATE estimator.fit SET description = ?, running = ? WHERE " + RUNNING,
                        description,
                        running,
                        run.fitId,
                        run.token)
                > 0;
    }

    private List<Item> items(String condition, Object... values) {
        return database.run(sql ->
                sql.query("SELECT " + Item.COLUMNS + " FROM estimator.fit WHERE " + condition, Item::of, values));
    }
}
