package io.perilune.gateway.access;

import io.perilune.common.BusyException;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Counts what each owner has open at once on this replica. Thread-safe. */
public final class Seats {
    private final String what;
    private final Quota quota;
    private final Map<String, Long> taken = new HashMap<>();

    public Seats(String what, Quota quota) {
        this.what = what;
        this.quota = quota;
    }

    /** Gives what frees the seat again, once however often it is run. */
    public synchronized Runnable take(Owner owner) {
        if (taken.getOrDefault(owner.name(), 0L) >= quota.of(owner)) {
            throw new BusyException(
                    owner.name() + " has " + quota.of(owner) + " " + what + " open, which is its quota");
        }
        taken.merge(owner.name(), 1L, Long::sum);
        AtomicBoolean held = new AtomicBoolean(true);
        return () -> {
            if (held.getAndSet(false)) {
                free(owner);
            }
        };
    }

    private synchronized void free(Owner owner) {
        taken.merge(owner.name(), -1L, Long::sum);
        taken.remove(owner.name(), 0L);
    }
}
