package io.perilune.common.grpc;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.function.Supplier;

/**
 * Counts the times that a process died under one request, which may itself be the cause. Sent again without limit, it would bring
 * down each replica in turn. Such a failure is marked in its trailers, so it is known all the way up the chain.
 */
public final class Mishaps {
    private static final Metadata.Key<String> MARK =
            Metadata.Key.of("perilune-mishap", Metadata.ASCII_STRING_MARSHALLER);
    private static final int MOST = 3;

    private int count;

    /** Whether the connection was cut while the request was being worked on, or memory ran out. */
    public static boolean isOne(RuntimeException failure) {
        Metadata trailers = Status.trailersFromThrowable(failure);
        return trailers != null && trailers.containsKey(MARK);
    }

    static Metadata marked(Metadata trailers) {
        trailers.put(MARK, "true");
        return trailers;
    }

    /** Makes one attempt. The last mishap that is allowed becomes ABORTED, which no caller retries. */
    public <T> T attempt(Supplier<T> call) {
        try {
            return call.get();
        } catch (StatusRuntimeException e) {
            if (isOne(e) && ++count >= MOST) {
                throw Status.ABORTED
                        .withDescription("the service was lost " + MOST
                                + " times while it worked on this request, which may be the cause: "
                                + Errors.message(e))
                        .asRuntimeException(marked(new Metadata()));
            }
            throw e;
        }
    }
}
