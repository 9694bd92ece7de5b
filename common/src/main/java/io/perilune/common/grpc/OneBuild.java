package io.perilune.common.grpc;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.perilune.common.Version;
import io.perilune.common.text.Names;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a piece of work on replicas of one build, as it must be while an upgrade rolls through a cluster. Every answer says
 * which build gave it. Within such work, an answer from any other is UNAVAILABLE, so the call is tried again elsewhere.
 */
public final class OneBuild {

    public static final Metadata.Key<String> HEADER =
            Metadata.Key.of("perilune-build", Metadata.ASCII_STRING_MARSHALLER);

    private static final Context.Key<String> REQUIRED = Context.key("perilune-build");

    private OneBuild() {}

    /** The calls that are made in the new context must be answered by this build, and so must those that they make. */
    public static Context within(Context context) {
        return context.withValue(REQUIRED, Version.BUILD);
    }

    public static <T> T call(Supplier<T> work) {
        Context pinned = within(Context.current());
        Context outer = pinned.attach();
        try {
            return work.get();
        } finally {
            pinned.detach(outer);
        }
    }

    /** A server's side, for a server of the given build. It refuses before any work is done. */
    public static <Q, R> ServerCall.Listener<Q> answer(
            String build, ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        String wanted = headers.get(HEADER);
        if (wanted != null && !wanted.equals(build)) {
            call.close(otherBuild(build, wanted), new Metadata());
            return new ServerCall.Listener<>() {};
        }
        ServerCall<Q, R> signed = new SimpleForwardingServerCall<>(call) {
            @Override
            public void sendHeaders(Metadata own) {
                own.put(HEADER, build);
                super.sendHeaders(own);
            }
        };
        return Contexts.interceptCall(
                wanted == null ? Context.current() : Context.current().withValue(REQUIRED, wanted),
                signed,
                headers,
                next);
    }

    /** A client's side. It checks the answer too, since the first release takes no notice of the header. */
    static <Q, R> ClientCall<Q, R> ask(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        String wanted = REQUIRED.get();
        ClientCall<Q, R> call = next.newCall(method, options);
        return wanted == null
                ? call
                : new SimpleForwardingClientCall<>(call) {
                    @Override
                    public void start(Listener<R> listener, Metadata headers) {
                        headers.put(HEADER, wanted);
                        super.start(new Checked<>(listener, call, wanted), headers);
                    }
                };
    }

    private static Status otherBuild(String found, String wanted) {
        return Status.UNAVAILABLE.withDescription("that replica is of build " + Names.quoted(found)
                + ", and this work is of build " + Names.quoted(wanted));
    }

    private static final class Checked<R> extends SimpleForwardingClientCallListener<R> {
        private final ClientCall<?, R> call;
        private final String wanted;
        private @Nullable Status refusal;

        Checked(ClientCall.Listener<R> listener, ClientCall<?, R> call, String wanted) {
            super(listener);
            this.call = call;
            this.wanted = wanted;
        }

        @Override
        public void onHeaders(Metadata headers) {
            if (wanted.equals(headers.get(HEADER))) {
                super.onHeaders(headers);
            } else {
                refusal = otherBuild(Objects.requireNonNullElse(headers.get(HEADER), "0.1.0"), wanted);
                call.cancel("another build answered", null);
            }
        }

        @Override
        public void onMessage(R message) {
            if (refusal == null) {
                super.onMessage(message);
            }
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            super.onClose(Objects.requireNonNullElse(refusal, status), trailers);
        }
    }
}
