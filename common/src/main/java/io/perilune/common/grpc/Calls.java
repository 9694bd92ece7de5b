package io.perilune.common.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.perilune.common.Background;
import io.perilune.common.BusyException;
import io.perilune.common.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Answers and makes calls from plain blocking code, the same way under Quarkus and embedded. */
public final class Calls {

    private static final int CHUNK_BYTES = 1 << 18;
    private static final long LOOK_AGAIN_MILLIS = 100;

    private static final ExecutorService WORKERS = workers("perilune-call-");

    /** These are apart, since a thread that has begun to yield cannot stop. */
    private static final ExecutorService BACKGROUND_WORKERS = workers("perilune-fit-");

    private Calls() {}

    /** Platform threads: a virtual thread that computes for seconds would starve the others. */
    private static ExecutorService workers(String name) {
        return new ThreadPoolExecutor(
                0,
                Limits.CALLS,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                Thread.ofPlatform().name(name, 1).daemon().factory());
    }

    /** Runs the work in the context, on a thread of its own. Its failure, or the lack of a thread, goes to the handler. */
    public static void execute(Context context, Runnable work, Consumer<StatusRuntimeException> failure) {
        boolean background = Background.marks(context);
        try {
            (background ? BACKGROUND_WORKERS : WORKERS).execute(context.wrap(() -> {
                try {
                    if (background) {
                        Background.yieldFromNowOn();
                    }
                    work.run();
                } catch (RuntimeException | Error e) {
                    failure.accept(Errors.toStatus(e));
                }
            }));
        } catch (RejectedExecutionException e) {
            failure.accept(
                    Errors.toStatus(new BusyException("the server is answering " + Limits.CALLS + " calls already")));
        }
    }

    /** Answers with the one message that the work gives. */
    public static <T> void unary(StreamObserver<T> observer, Supplier<T> work) {
        stream(observer, send -> send.accept(work.get()));
    }

    /**
     * Answers with every message that the work sends. Sending waits for a slow caller, so that messages do not pile up in
     * memory. Once the caller has gone, it ends the work.
     */
    public static <T> void stream(StreamObserver<T> observer, Consumer<Consumer<T>> work) {
        Context context = Context.current();
        ServerCallStreamObserver<T> call = (ServerCallStreamObserver<T>) observer;
        Semaphore ready = new Semaphore(0);
        call.setOnReadyHandler(ready::release);
        // With a handler, a message to a caller who has just gone is dropped instead of throwing.
        call.setOnCancelHandler(ready::release);
        AtomicBoolean first = new AtomicBoolean(true);
        Consumer<T> send = message -> {
            synchronized (ready) {
                // The first goes at once, since a unary call is never said to be ready.
                boolean waits = !first.getAndSet(false);
                while (waits && !call.isReady() && !context.isCancelled() && !call.isCancelled()) {
                    var _ = uninterrupted(() -> ready.tryAcquire(LOOK_AGAIN_MILLIS, TimeUnit.MILLISECONDS));
                }
                if (context.isCancelled() || call.isCancelled()) {
                    throw new CancellationException();
                }
                call.onNext(message);
            }
        };
        execute(
                context,
                () -> {
                    work.accept(send);
                    call.onCompleted();
                },
                call::onError);
    }

    /** Answers with a message that is at hand. */
    public static <T> void end(StreamObserver<T> observer, T message) {
        observer.onNext(message);
        observer.onCompleted();
    }

    /** As {@link #stream} for work that sends one message. It may be called after the call's handler has returned. */
    public static <T> void later(StreamObserver<T> observer, Consumer<Consumer<T>> work) {
        execute(Context.current(), () -> work.accept(message -> end(observer, message)), observer::onError);
    }

    /** Answers a stream of requests, which the work takes one at a time. If the caller goes, the next one throws. */
    public static <Q, R> StreamObserver<Q> receive(StreamObserver<R> observer, Function<Iterator<Q>, R> work) {
        Inbox<Q> inbox = new Inbox<>((ServerCallStreamObserver<R>) observer);
        unary(observer, () -> work.apply(inbox));
        return inbox;
    }

    /** Makes a call that streams its requests, no faster than the server takes them. */
    public static <Q, R> R send(Channel channel, MethodDescriptor<Q, R> method, Iterator<Q> requests) {
        BlockingClientCall<Q, R> call = ClientCalls.blockingClientStreamingCall(channel, method, CallOptions.DEFAULT);
        try {
            return uninterrupted(() -> {
                boolean open = true;
                while (open && requests.hasNext()) {
                    open = call.write(requests.next());
                }
                call.halfClose();
                R response = Objects.requireNonNull(call.read());
                // The status comes after the response.
                call.read();
                return response;
            });
        } catch (RuntimeException e) {
            // Not a half-close, which would pass a cut stream off as a whole one.
            call.cancel("the requests were cut short", null);
            throw e;
        }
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

    /** The same pieces of a stream, each read when it is wanted. */
    public static Stream<ByteString> chunks(InputStream content) {
        return Stream.generate(() -> {
                    try {
                        return UnsafeByteOperations.unsafeWrap(content.readNBytes(CHUNK_BYTES));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .sequential()
                .takeWhile(chunk -> !chunk.isEmpty());
    }

    /** Joins the pieces of a file that a call streams. */
    public static <T> ByteString joined(Iterator<T> responses, Function<T, ByteString> chunk) {
        List<ByteString> chunks = new ArrayList<>();
        responses.forEachRemaining(response -> chunks.add(chunk.apply(response)));
        return ByteString.copyFrom(chunks);
    }

    /** Something that blocks. */
    public interface Wait<T> {
        T get() throws InterruptedException, StatusException;
    }

    /** Takes an interrupt as a cancellation. */
    public static <T> T uninterrupted(Wait<T> wait) {
        try {
            return wait.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException(e.getTrailers());
        }
    }
}
