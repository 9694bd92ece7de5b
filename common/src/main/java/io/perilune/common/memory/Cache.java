package io.perilune.common.memory;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Values in memory. When they outgrow their budget the least recently used go. Thread-safe. */
public final class Cache<T> {

    private static final long BUDGET_BYTES =
            Math.min(192 << 20, Runtime.getRuntime().maxMemory() / 4);

    /** Work in progress may still need the newest few. */
    private static final int ALWAYS_KEPT = 4;

    private record Held<T>(Supplier<@Nullable T> value, long bytes) {}

    private final boolean givesWay;
    private final ToLongFunction<T> bytes;
    private final Map<String, Held<T>> byId = new LinkedHashMap<>(16, 0.75f, true);
    private long totalBytes;

    /** One that gives way also loses its values when memory runs short, so they must be kept elsewhere too. */
    public Cache(boolean givesWay, ToLongFunction<T> bytes) {
        this.givesWay = givesWay;
        this.bytes = bytes;
    }

    public synchronized Optional<T> find(String id) {
        Held<T> held = byId.get(id);
        return Optional.ofNullable(held == null ? null : held.value.get());
    }

    /** Gives the value back. */
    public synchronized T keep(String id, T value) {
        remove(id);
        Supplier<@Nullable T> strong = () -> value;
        Supplier<@Nullable T> soft = new SoftReference<>(value)::get;
        Held<T> held = new Held<>(givesWay ? soft : strong, bytes.applyAsLong(value));
        byId.put(id, held);
        totalBytes += held.bytes;
        while (totalBytes > BUDGET_BYTES && byId.size() > ALWAYS_KEPT) {
            remove(byId.keySet().iterator().next());
        }
        return value;
    }

    public synchronized void remove(String id) {
        Held<T> removed = byId.remove(id);
        if (removed != null) {
            totalBytes -= removed.bytes;
        }
    }
}
