package io.perilune.common.grpc;

import com.google.protobuf.ByteString;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Answers calls from plain blocking code, the same way under Quarkus and embedded. */
public final class Calls {

    private static final int CHUNK_BYTES = 1 << 20;

    /** Platform threads: a virtual thread that computes for seconds would starve the others. */
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("perilune-call-", 1).daemon().factory());

    private Calls() {}

    /** Answers with the one message that the work gives. */
    public static <T> void unary(StreamObserver<T> observer, Supplier<T> work) {
        stream(observer, send -> send.accept(work.get()));
    }

    /** Answers with every message that the work sends. Once the caller has gone, sending ends the work. */
    public static <T> void stream(StreamObserver<T> observer, Consumer<Consumer<T>> work) {
        Context context = Context.current();
        ServerCallStreamObserver<T> call = (ServerCallStreamObserver<T>) observer;
        Object sending = new Object();
        Consumer<T> send = message -> {
            synchronized (sending) {
                if (context.isCancelled() || call.isCancelled()) {
                    throw new CancellationException();
                }
                call.onNext(message);
            }
        };
        WORKERS.execute(context.wrap(() -> {
            try {
                work.accept(send);
                call.onCompleted();
            } catch (RuntimeException | Error e) {
                call.onError(Errors.toStatus(e));
            }
        }));
    }

    /** Shows every message of a stream to the listener, and gives the last, which is its result. */
    public static <T> T result(Iterator<T> responses, Consumer<T> listener) {
        T last;
        do {
            last = responses.next();
            listener.accept(last);
        } while (responses.hasNext());
        return last;
    }

    /** Sends a file in pieces that fit gRPC's default limit on a message. */
    public static void inChunks(ByteString content, Consumer<ByteString> send) {
        for (int start = 0; start < content.size(); start += CHUNK_BYTES) {
            send.accept(content.substring(start, Math.min(start + CHUNK_BYTES, content.size())));
        }
    }

    /** Joins the pieces of a file that a call streams. */
    public static <T> ByteString joined(Iterator<T> responses, Function<T, ByteString> chunk) {
        List<ByteString> chunks = new ArrayList<>();
        responses.forEachRemaining(response -> chunks.add(chunk.apply(response)));
        return ByteString.copyFrom(chunks);
    }
}
