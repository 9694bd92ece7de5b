package io.perilune.gateway.http;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.opentelemetry.api.trace.Span;
import io.perilune.common.grpc.Errors;
import io.perilune.common.server.Tracing;
import io.perilune.gateway.access.Bearer;
import io.quarkus.grpc.GlobalInterceptor;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives each request a gRPC context that ends when its caller goes or its deadline passes, and so ends the calls made
 * for it down the chain. gRPC on the HTTP port does neither by itself.
 */
@Singleton
@GlobalInterceptor
public final class CallContexts implements ServerInterceptor, Prioritized {

    private static final ScheduledThreadPoolExecutor TIMERS = timers();
    private static final String KEY = CallContexts.class.getName();
    private static final Pattern TIMEOUT = Pattern.compile("(\\d{1,8})([HMSmun])");
    private static final Map<String, TimeUnit> UNITS = Map.of(
            "H",
            TimeUnit.HOURS,
            "M",
            TimeUnit.MINUTES,
            "S",
            TimeUnit.SECONDS,
            "m",
            TimeUnit.MILLISECONDS,
            "u",
            TimeUnit.MICROSECONDS,
            "n",
            TimeUnit.NANOSECONDS);

    /** That of the request which this event loop is handling. */
    public static Context current() {
        Context opened = Objects.requireNonNull(Vertx.currentContext()).getLocal(KEY);
        return Tracing.within(Span.current(), Objects.requireNonNullElse(opened, Context.ROOT));
    }

    /** The header {@code grpc-timeout} sets a deadline, for REST too. */
    static void open(RoutingContext call, Bearer bearer) {
        Matcher timeout =
                TIMEOUT.matcher(Objects.requireNonNullElse(call.request().getHeader("grpc-timeout"), ""));
        Context.CancellableContext context = timeout.matches()
                ? Context.ROOT.withDeadlineAfter(
                        Long.parseLong(timeout.group(1)), Objects.requireNonNull(UNITS.get(timeout.group(2))), TIMERS)
                : Context.ROOT.withCancellation();
        Objects.requireNonNull(Vertx.currentContext()).putLocal(KEY, bearer.within(context));
        Objects.requireNonNull(Vertx.currentContext()).putLocal(ResponseWriter.class, ResponseWriter.of(call));
        call.addEndHandler(_ -> context.cancel(null));
        call.addHeadersEndHandler(_ -> explainSize(call.response()));
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        ResponseWriter writer = Objects.requireNonNull(Vertx.currentContext()).getLocal(ResponseWriter.class);
        // Health has no filter to pass.
        return Contexts.interceptCall(current(), writer == null ? call : through(writer, call), headers, next);
    }

    @Override
    public int getPriority() {
        return Tracing.PRIORITY;
    }

    /** Vert.x refuses a message that is too large with a bare status. */
    private static void explainSize(HttpServerResponse response) {
        if (Integer.toString(Status.Code.RESOURCE_EXHAUSTED.value())
                        .equals(response.headers().get("grpc-status"))
                && !response.headers().contains("grpc-message")) {
            response.headers().set("grpc-message", Errors.message(Refusals.messageTooLarge()));
        }
    }

    private static ScheduledThreadPoolExecutor timers() {
        ScheduledThreadPoolExecutor timers = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().name("perilune-deadlines").daemon().factory());
        timers.setRemoveOnCancelPolicy(true);
        return timers;
    }

    private static <Q, R> ServerCall<Q, R> through(ResponseWriter writer, ServerCall<Q, R> call) {
        return new SimpleForwardingServerCall<>(call) {
            @Override
            public void sendHeaders(Metadata headers) {
                writer.write(() -> call.sendHeaders(headers));
            }

            @Override
            public void sendMessage(R message) {
                writer.write(() -> call.sendMessage(message));
            }

            @Override
            public void close(Status status, Metadata trailers) {
                writer.write(() -> call.close(status, trailers));
            }
        };
    }
}
