package io.perilune.common.grpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Message;
import io.perilune.common.text.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Immutable results in memory, named by the requests that made them. When they outgrow their budget
 * the least recently used go, but never the newest few, which work in progress may still need.
 */
public final class Resources<T> {

    private static final int ALWAYS_KEPT = 4;
    private static final int ID_LENGTH = 32;
    private static final long BUDGET_BYTES =
            Math.min(192 << 20, Runtime.getRuntime().maxMemory() / 4);

    private final String what;
    private final ToLongFunction<T> bytes;
    private final Map<String, T> byId = new LinkedHashMap<>(16, 0.75f, true);
    private long totalBytes;

    public Resources(String what, ToLongFunction<T> bytes) {
        this.what = what;
        this.bytes = bytes;
    }

    /** The same for equal requests, in whatever order their maps were filled. */
    public static String idOf(Message request) {
        byte[] encoded = new byte[request.getSerializedSize()];
        CodedOutputStream out = CodedOutputStream.newInstance(encoded);
        out.useDeterministicSerialization();
        try {
            request.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer kind = UTF_8.encode(request.getDescriptorForType().getFullName());
        return Sha256.of(List.of(kind, ByteBuffer.wrap(encoded))).substring(0, ID_LENGTH);
    }

    /** The result of the request, made from its id only if it is not here already. */
    public T obtain(Message request, Function<String, T> make) {
        String id = idOf(request);
        return find(id).orElseGet(() -> keep(id, make.apply(id)));
    }

    public T get(String id) {
        return find(id).orElseThrow(() -> Errors.notFound(what, id));
    }

    private synchronized Optional<T> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    private synchronized T keep(String id, T made) {
        if (byId.putIfAbsent(id, made) == null) {
            totalBytes += bytes.applyAsLong(made);
        }
        Iterator<T> oldestFirst = byId.values().iterator();
        while (totalBytes > BUDGET_BYTES && byId.size() > ALWAYS_KEPT) {
            totalBytes -= bytes.applyAsLong(oldestFirst.next());
            oldestFirst.remove();
        }
        return made;
    }

    public synchronized void remove(String id) {
        T removed = byId.remove(id);
        if (removed != null) {
            totalBytes -= bytes.applyAsLong(removed);
        }
    }
}
