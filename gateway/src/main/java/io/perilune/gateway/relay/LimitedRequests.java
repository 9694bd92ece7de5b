package io.perilune.gateway.relay;

import com.google.common.collect.Iterators;
import com.google.protobuf.Message;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.perilune.common.Limits;
import io.perilune.gateway.http.Refusals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** Reads a request no further than the limit on a message. Vert.x applies that limit before it unpacks one. */
public final class LimitedRequests<Q> implements MethodDescriptor.Marshaller<Q> {
    private final MethodDescriptor.Marshaller<Q> plain;

    /** It stands for a request that is too large, since Vert.x would not pass a failure on to the caller. */
    private final Q tooLarge;

    @SuppressWarnings("unchecked") // The builder is the method's own.
    public LimitedRequests(MethodDescriptor.Marshaller<Q> plain) {
        this.plain = plain;
        tooLarge = (Q) ((Message) plain.parse(InputStream.nullInputStream()))
                .newBuilderForType()
                .build();
    }

    @Override
    public InputStream stream(Q request) {
        return plain.stream(request);
    }

    @Override
    public Q parse(InputStream stream) {
        if (stream instanceof KnownLength) {
            return plain.parse(stream);
        }
        try {
            byte[] bytes = stream.readNBytes(Limits.MESSAGE_BYTES + 1);
            return bytes.length > Limits.MESSAGE_BYTES ? tooLarge : plain.parse(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("ReferenceEquality") // An empty request equals it.
    public Q checked(Q request) {
        if (request == tooLarge) {
            throw Refusals.messageTooLarge();
        }
        return request;
    }

    public Iterator<Q> checkedEach(Iterator<Q> requests) {
        return Iterators.transform(requests, this::checked);
    }
}
