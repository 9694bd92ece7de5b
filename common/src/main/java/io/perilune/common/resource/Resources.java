package io.perilune.common.resource;

import com.google.common.util.concurrent.Striped;
import com.google.protobuf.Message;
import io.perilune.common.grpc.Errors;
import io.perilune.common.memory.Cache;
import io.perilune.common.store.Content;
import io.perilune.common.store.ResultStore;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Immutable results, named by the requests that made them. A server keeps them in its store, from which any replica
 * restores them, and only caches them in memory. A command has no store, and the cache is all it has.
 *
 * @param <D> the message that describes one
 * @param <T> what the service works with
 */
public final class Resources<D extends Message, T> {

    private static final int LOCKS = 4096;

    /** A result, with the memory that it takes. */
    public record Result<D, T>(D description, T value, long bytes) {}

    /** A new result, with what to store so that it can be restored. */
    public record Made<D, T>(Result<D, T> result, Content content) {}

    /** Reads back what was stored. */
    public interface Restorer<D, T> {
        Result<D, T> restore(D description, InputStream content) throws IOException;
    }

    private final Stored<D> kind;
    private final Optional<ResultStore> store;
    private final Restorer<D, T> restorer;
    private final Cache<Result<D, T>> cache;

    /** So that many calls which need the same result make or restore it once. */
    private final Striped<Lock> locks = Striped.lazyWeakLock(LOCKS);

    public Resources(Stored<D> kind, Optional<ResultStore> store, Restorer<D, T> restorer) {
        this.kind = kind;
        this.store = store;
        this.restorer = restorer;
        cache = new Cache<>(store.isPresent(), Result::bytes);
    }

    /** Describes the result of the request, which is made from its id only if it is not here already. */
    public D obtain(Message request, boolean temporary, Function<String, Made<D, T>> make) {
        String id = Ids.of(request);
        return locked(
                id,
                () -> find(id).orElseGet(() -> {
                    Made<D, T> made = make.apply(id);
                    store.ifPresent(kept -> kept.put(
                            id, kind.formatVersion(), made.result.description.toByteArray(), temporary, made.content));
                    return cache.keep(id, made.result).description;
                }));
    }

    /** See {@link ResultStore#requireRoom}. */
    public void requireRoom(long bytes, boolean temporary) {
        store.ifPresent(kept -> kept.requireRoom(bytes, temporary));
    }

    public D describe(String id) {
        return find(id).orElseThrow(() -> kind.notFound(id));
    }

    /** The store is asked first, since another replica may have deleted it. */
    public T get(String id) {
        D description = describe(id);
        return cache.find(id)
                .orElseGet(() ->
                        locked(id, () -> cache.find(id).orElseGet(() -> cache.keep(id, restored(id, description)))))
                .value;
    }

    public Stored.Page<D> list(int size, String token) {
        return kind.page(size, token, store.orElseThrow(Errors::noStore)::list);
    }

    public void delete(String id) {
        if (store.isEmpty() || store.get().find(id).isPresent()) {
            store.ifPresent(kept -> kept.delete(id));
            cache.remove(id);
        }
    }

    private Optional<D> find(String id) {
        return store.isPresent()
                ? store.get().find(id).map(kind::description)
                : cache.find(id).map(Result::description);
    }

    private Result<D, T> restored(String id, D description) {
        try (InputStream content = store.orElseThrow(() -> kind.notFound(id)).read(id, () -> kind.notFound(id))) {
            return restorer.restore(description, content);
        } catch (IOException e) {
            throw new IllegalStateException(kind.what() + " " + id + " is damaged in the store", e);
        }
    }

    private <R> R locked(String id, Supplier<R> work) {
        Lock lock = locks.get(id);
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
