package io.perilune.common.memory;

import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.owner.Owner;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a server's work may take at once. Large work claims an estimate of its need first, so that a full
 * server refuses it instead of running out. Thread-safe.
 */
public final class MemoryBudget {

    /** For a command, whose one piece of work may have all the memory that there is. */
    public static final MemoryBudget UNLIMITED = new MemoryBudget(Long.MAX_VALUE);

    /** The rest of the heap is for caches, which give way, and for small work. */
    private static final double SHARE_OF_HEAP = 0.7;

    /** An owner whose claims stay under this share is let in even when the budget is spent, so that no other can shut its questions out. */
    private static final int SMALL_SHARE = 16;

    /** Those together may overdraw it by this share. */
    private static final int OVERDRAFT_SHARE = 8;

    /** Gives its memory back when it is closed. */
    public interface Claim extends AutoCloseable {
        @Override
        void close();
    }

    private final long capacity;
    private final long largest;
    private final @Nullable MemoryBudget whole;
    private final Map<String, Long> byOwner = new HashMap<>();
    private long claimed;

    public MemoryBudget(long capacity) {
        this(capacity, capacity / 2, null);
    }

    private MemoryBudget(long capacity, long largest, @Nullable MemoryBudget whole) {
        this.capacity = capacity;
        this.largest = largest;
        this.whole = whole;
    }

    public static MemoryBudget ofHeap() {
        return new MemoryBudget((long) (SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()));
    }

    /**
     * Half of this budget, for work that holds its claim while it waits for other work in the same process. If two fits could hold it all,
     * each would wait for ever for the memory of its table.
     */
    public MemoryBudget half() {
        return new MemoryBudget(largest, largest, this);
    }

    /** Refuses what no claim could ever have. One may take half, so that a fit and the table that it waits for always fit together. */
    public void requirePossible(long bytes, String what) {
        if (bytes > largest) {
            throw new InvalidInputException(what + " would take about " + (bytes >> 20) + " MB, and this server allows "
                    + (largest >> 20) + " MB; ask for less, or raise its heap limit (-Xmx)");
        }
    }

    public synchronized Claim claim(long bytes, String what) {
        requirePossible(bytes, what);
        String owner = Owner.current().name();
        boolean small = byOwner.getOrDefault(owner, 0L) + bytes <= capacity / SMALL_SHARE;
        if (bytes - (small ? capacity / OVERDRAFT_SHARE : 0) > capacity - claimed) {
            throw new BusyException("the server has no memory free for " + what);
        }
        Claim ofWhole = whole == null ? () -> {} : whole.claim(bytes, what);
        add(owner, bytes);
        return () -> {
            add(owner, -bytes);
            ofWhole.close();
        };
    }

    /** Does the work under a claim. */
    public <T> T with(long bytes, String what, Supplier<T> work) {
        try (Claim _ = claim(bytes, what)) {
            return work.get();
        }
    }

    public synchronized long claimedBytes() {
        return claimed;
    }

    private synchronized void add(String owner, long bytes) {
        claimed += bytes;
        byOwner.merge(owner, bytes, Long::sum);
        byOwner.remove(owner, 0L);
    }
}
