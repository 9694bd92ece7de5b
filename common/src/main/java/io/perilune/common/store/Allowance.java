package io.perilune.common.store;

import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.owner.QuotaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Holds each owner to its quota of storage in one table. What is temporary has as much room again, and the oldest of it makes way for the
 * newest, so that an owner who is full can still ask questions.
 */
public record Allowance(String table, Quota megabytes) {
    /** A row counts for this much beyond its content, so that empty things cannot be stored without end. */
    private static final long ROW_BYTES = 4096;

    private record Held(String id, long bytes) {}

    /** Notes the length of what the transaction has just added for the current owner, and refuses it if it does not fit. */
    public void charge(Sql sql, String id, long bytes, boolean temporary) {
        note(sql, id, bytes);
        makingWay(sql, id, bytes, temporary).forEach(old -> sql.update("DELETE FROM " + table + " WHERE id = ?", old));
    }

    /** The ids of the temporary things that must go, so that this one fits. */
    List<String> makingWay(Sql sql, String id, long bytes, boolean temporary) {
        Owner owner = Owner.current();
        long most = megabytes.of(owner);
        if (most == Quota.NONE) {
            return List.of();
        }
        List<Held> others = sql.query(
                "SELECT id, size_bytes FROM " + table + " WHERE owned_by = ? AND id <> ? AND expires_at IS "
                        + (temporary ? "NOT NULL" : "NULL") + " ORDER BY expires_at, serial",
                row -> new Held(row.getString(1), row.getLong(2) + ROW_BYTES),
                owner.name(),
                id);
        long used = others.stream().mapToLong(Held::bytes).sum();
        long excess = used + bytes + ROW_BYTES - (most << 20);
        if (excess > (temporary ? used : 0)) {
            throw new QuotaException(String.format(
                    Locale.ROOT,
                    "%s may store %d MB of this kind, has %.1f MB, and would add %.1f MB; delete something, or ask for a larger quota",
                    owner.name(),
                    most,
                    Math.scalb((double) used, -20),
                    Math.scalb((double) bytes, -20)));
        }
        List<String> going = new ArrayList<>();
        for (int i = 0; excess > 0; i++) {
            going.add(others.get(i).id);
            excess -= others.get(i).bytes;
        }
        return going;
    }

    /** Adds to the length of a thing, whatever the quota. */
    public void note(Sql sql, String id, long bytes) {
        sql.update("UPDATE " + table + " SET size_bytes = size_bytes + ? WHERE id = ?", bytes, id);
    }
}
