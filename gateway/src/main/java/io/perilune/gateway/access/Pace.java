package io.perilune.gateway.access;

import io.perilune.common.BusyException;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Holds each owner to its rate of calls on this replica, with bursts of up to two seconds' worth. Guava's limiter would refuse
 * an owner's first burst. Thread-safe.
 */
public final class Pace {
    private static final long SECOND = 1_000_000_000;
    private static final long BURST = 2 * SECOND;
    private static final int OWNERS_KEPT = 10_000;

    private final Quota perSecond;
    private final LongSupplier nanos;

    /** When each owner's calls so far will have been paid for. */
    private final Map<String, Long> due = new HashMap<>();

    public Pace(Quota perSecond, LongSupplier nanos) {
        this.perSecond = perSecond;
        this.nanos = nanos;
    }

    public synchronized void admit(Owner owner) {
        long now = nanos.getAsLong();
        long debt = Math.max(0, due.getOrDefault(owner.name(), now) - now) + SECOND / perSecond.of(owner);
        if (debt > BURST) {
            throw new BusyException(
                    owner.name() + " makes more than " + perSecond.of(owner) + " calls a second, which is its quota");
        }
        if (due.size() > OWNERS_KEPT) {
            due.values().removeIf(time -> time - now < 0);
        }
        due.put(owner.name(), now + debt);
    }
}
