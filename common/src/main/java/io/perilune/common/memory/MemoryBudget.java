package io.perilune.common.memory;

import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import java.util.function.Supplier;

/**
 * The memory that a server's work may take at once. Large work claims an estimate of its need first, so that a full
 * server refuses it instead of running out. Thread-safe.
 */
public final class MemoryBudget {

    /** For a command, whose one piece of work may have all the memory that there is. */
    public static final MemoryBudget UNLIMITED = new MemoryBudget(Long.MAX_VALUE);

    /** The rest of the heap is for caches, which give way, and for small work. */
    private static final double SHARE_OF_HEAP = 0.7;

    /** Gives its memory back when it is closed. */
    public interface Claim extends AutoCloseable {
        @Override
        void close();
    }

    private final long capacity;
    private long claimed;

    public MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    public static MemoryBudget ofHeap() {
        return new MemoryBudget((long) (SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()));
    }

    /** Refuses what no claim could ever have. One may take half, so that a fit and the table that it waits for always fit together. */
    public void requirePossible(long bytes, String what) {
        if (bytes > capacity / 2) {
            throw new InvalidInputException(what + " would take about " + (bytes >> 20) + " MB, and this server allows "
                    + (capacity >> 21) + " MB; ask for less, or raise its heap limit (-Xmx)");
        }
    }

    public synchronized Claim claim(long bytes, String what) {
        requirePossible(bytes, what);
        if (bytes > capacity - claimed) {
            throw new BusyException("the server has no memory free for " + what);
        }
        claimed += bytes;
        return () -> release(bytes);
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

    private synchronized void release(long bytes) {
        claimed -= bytes;
    }
}
