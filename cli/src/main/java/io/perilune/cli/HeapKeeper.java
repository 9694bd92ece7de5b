package io.perilune.cli;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a command's heap near what it really needs. The launcher's collector is quicker than G1, but by itself it would fill the machine's memory
 * with a fit's old tables before it cleared any.
 */
final class HeapKeeper {
    private static final Duration PERIOD = Duration.ofMillis(50);

    /** The launcher's young generation, and some more. */
    private static final long ROOM_BYTES = 100 << 20;

    private static final double GROWTH = 1.2;

    private HeapKeeper() {}

    static void start() {
        Thread.ofPlatform().name("perilune-heap").daemon().start(() -> {
            long live = ROOM_BYTES;
            while (true) {
                LockSupport.parkNanos(PERIOD.toNanos());
                if (used() > GROWTH * live + ROOM_BYTES) {
                    System.gc();
                    live = Math.max(ROOM_BYTES, used());
                }
            }
        });
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
