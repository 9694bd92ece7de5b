package io.perilune.gateway.relay;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.Channel;
import io.grpc.Context;
import io.perilune.common.grpc.Channels;
import io.perilune.common.owner.Owner;
import io.perilune.gateway.access.Bearer;
import io.perilune.gateway.access.Role;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceFutureStub;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Makes one call of the small requests for states that arrive while a like one is being answered. A call between services costs far more than
 * a state does. No request waits for company, and each is answered by a call that began after it came. Thread-safe.
 *
 * <p>A joined call is tried once. If it fails, is slow or has a warning, each of its requests must be sent by itself, and so gets what it would
 * have got alone.
 */
public final class JoinedStates {
    /** It is about 40 instants. */
    private static final int MOST_BYTES = 1024;

    /** What like requests share, which is all but their times. */
    private record Kind(Owner owner, GetStatesRequest request) {}

    private record Waiting(GetStatesRequest request, Consumer<Optional<GetStatesResponse>> answer) {}

    private final EphemerisServiceFutureStub ephemeris;
    private final Duration patience;

    /** A kind is here while a call of it is out. */
    private final Map<Kind, List<Waiting>> waiting = new HashMap<>();

    /** A call that takes longer than the patience holds the others up no more. */
    public JoinedStates(Channel ephemeris, Duration patience) {
        this.patience = patience;
        this.ephemeris = EphemerisServiceGrpc.newFutureStub(ephemeris).withExecutor(MoreExecutors.directExecutor());
    }

    /**
     * Takes a request that can be joined, and says whether it did. Such a one needs no thread, and is answered on the event loop that it came on.
     *
     * @param alone sends it by itself instead, and must not block
     */
    @SuppressWarnings("unchecked") // The response is that of the request's method.
    public <R> boolean offer(Object request, Consumer<R> answer, Runnable alone) {
        if (!(request instanceof GetStatesRequest states) || !takes(states) || Vertx.currentContext() == null) {
            return false;
        }
        io.vertx.core.Context loop = Objects.requireNonNull(Vertx.currentContext());
        Runnable inContext = Context.current().wrap(alone);
        ask(
                states,
                response ->
                        response.ifPresentOrElse(found -> loop.runOnContext(_ -> answer.accept((R) found)), inContext));
        return true;
    }

    /** A call that is traced or audited keeps its own way. */
    private static boolean takes(GetStatesRequest request) {
        return request.getTimesCount() > 0
                && request.getSerializedSize() <= MOST_BYTES
                && !request.getWithPartials()
                && Channels.TRACE.get() == null
                && Bearer.current().role() != Role.ADMIN;
    }

    /** The answer is empty if the request must be sent by itself. */
    void ask(GetStatesRequest request, Consumer<Optional<GetStatesResponse>> answer) {
        Kind kind = new Kind(Owner.current(), request.toBuilder().clearTimes().build());
        boolean first;
        synchronized (waiting) {
            first = !waiting.containsKey(kind);
            waiting.computeIfAbsent(kind, _ -> new ArrayList<>()).add(new Waiting(request, answer));
        }
        if (first) {
            serve(kind);
        }
    }

    /** Sends those that wait, and does so again when they have been answered. */
    private void serve(Kind kind) {
        List<Waiting> batch = next(kind);
        if (batch.isEmpty()) {
            return;
        }
        GetStatesRequest.Builder joined = kind.request.toBuilder();
        batch.forEach(one -> joined.addAllTimes(one.request.getTimesList()));
        kind.owner.within(Context.ROOT).run(() -> {
            ListenableFuture<GetStatesResponse> call =
                    ephemeris.withDeadlineAfter(patience).getStates(joined.build());
            call.addListener(
                    () -> {
                        try {
                            share(batch, plainAnswer(call, joined.getTimesCount()));
                        } finally {
                            serve(kind);
                        }
                    },
                    Runnable::run);
        });
    }

    private static Optional<GetStatesResponse> plainAnswer(ListenableFuture<GetStatesResponse> call, int times) {
        return call.state() == Future.State.SUCCESS
                ? Optional.of(call.resultNow())
                        .filter(response -> response.getWarningsCount() == 0 && response.getStatesCount() == times)
                : Optional.empty();
    }

    private static void share(List<Waiting> batch, Optional<GetStatesResponse> whole) {
        int end = 0;
        for (Waiting one : batch) {
            int from = end;
            int to = from + one.request.getTimesCount();
            one.answer.accept(whole.map(all -> GetStatesResponse.newBuilder()
                    .addAllStates(all.getStatesList().subList(from, to))
                    .build()));
            end = to;
        }
    }

    private List<Waiting> next(Kind kind) {
        synchronized (waiting) {
            List<Waiting> batch = Objects.requireNonNull(waiting.remove(kind));
            if (!batch.isEmpty()) {
                waiting.put(kind, new ArrayList<>());
            }
            return batch;
        }
    }
}
