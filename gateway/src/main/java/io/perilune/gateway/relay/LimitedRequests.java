package io.perilune.gateway.relay;

import com.google.common.collect.Iterators;
import com.google.protobuf.Message;
import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.gateway.http.Refusals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.function.Supplier;

/** Parses a request only if it is within the limits once it is unpacked. Vert.x applies the limit on a message before that. */
public final class LimitedRequests<Q> implements MethodDescriptor.Marshaller<Q> {
    private final MethodDescriptor.Marshaller<Q> plain;
    private final Message prototype;

    /** Each empty request here stands for a refusal, since Vert.x would not pass a failure on to the caller. */
    private final IdentityHashMap<Q, Supplier<RuntimeException>> refusals = new IdentityHashMap<>();

    private final Q tooLarge;
    private final Q tooMany;
    private final Q malformed;

    public LimitedRequests(MethodDescriptor.Marshaller<Q> plain) {
        this.plain = plain;
        prototype = (Message) plain.parse(InputStream.nullInputStream());
        tooLarge = standingFor(Refusals::messageTooLarge);
        tooMany = standingFor(Expansion::refusal);
        malformed = standingFor(() -> new InvalidInputException(
                "the request is not a " + prototype.getDescriptorForType().getFullName()));
    }

    @Override
    public InputStream stream(Q request) {
        return plain.stream(request);
    }

    /** Within one process a request comes as the object that was sent. */
    @Override
    public Q parse(InputStream stream) {
        if (stream instanceof Drainable) {
            return plain.parse(stream);
        }
        try {
            // Asking for the limit would take a buffer of 8 kB for the smallest request.
            int most = stream instanceof KnownLength
                    ? Math.min(stream.available(), Limits.MESSAGE_BYTES)
                    : Limits.MESSAGE_BYTES;
            byte[] bytes = stream.readNBytes(most + 1);
            if (bytes.length > Limits.MESSAGE_BYTES) {
                return tooLarge;
            }
            return Expansion.isSmall(bytes, prototype.getDescriptorForType())
                    ? plain.parse(new ByteArrayInputStream(bytes))
                    : tooMany;
        } catch (IOException | StatusRuntimeException e) {
            return malformed;
        }
    }

    public Q checked(Q request) {
        Supplier<RuntimeException> refusal = refusals.get(request);
        if (refusal != null) {
            throw refusal.get();
        }
        return request;
    }

    public Iterator<Q> checkedEach(Iterator<Q> requests) {
        return Iterators.transform(requests, this::checked);
    }

    @SuppressWarnings("unchecked") // The builder is the method's own.
    private Q standingFor(Supplier<RuntimeException> refusal) {
        Q empty = (Q) prototype.newBuilderForType().build();
        refusals.put(empty, refusal);
        return empty;
    }
}
