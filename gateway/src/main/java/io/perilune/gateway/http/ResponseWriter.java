package io.perilune.gateway.http;

import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Writes to a response from any thread. Left to itself, Vert.x queues such a write, and if the caller resets the stream
 * meanwhile it breaks the whole HTTP/2 connection, with every other call on it.
 */
public record ResponseWriter(io.vertx.core.Context loop, HttpServerResponse response) {

    /** On the event loop of the request. */
    public static ResponseWriter of(RoutingContext call) {
        // Vert.x would send the headers, the message and the status of a short answer in a packet each.
        if (call.request().connection() instanceof ConnectionBase connection
                && connection.channel().pipeline().get(FlushConsolidationHandler.class) == null) {
            connection
                    .channel()
                    .pipeline()
                    .addFirst(new FlushConsolidationHandler(
                            FlushConsolidationHandler.DEFAULT_EXPLICIT_FLUSH_AFTER_FLUSHES, true));
        }
        return new ResponseWriter(Objects.requireNonNull(Vertx.currentContext()), call.response());
    }

    /** Returns once the event loop has done it. False if the caller had gone, and nothing was done. */
    public boolean write(Runnable action) {
        Supplier<Boolean> unlessGone = () -> {
            boolean open = !response.closed();
            if (open) {
                action.run();
            }
            return open;
        };
        return io.vertx.core.Context.isOnEventLoopThread()
                ? unlessGone.get()
                : CompletableFuture.supplyAsync(unlessGone, task -> loop.runOnContext(_ -> task.run()))
                        .join();
    }
}
