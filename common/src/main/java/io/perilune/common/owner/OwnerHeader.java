package io.perilune.common.owner;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.perilune.common.Background;

/** Carries the owner from one service to the next, and the mark of {@link Background} work. The gateway takes neither from a client. */
public final class OwnerHeader implements ClientInterceptor, ServerInterceptor {
    private static final Metadata.Key<String> NAME =
            Metadata.Key.of("perilune-owner", Metadata.ASCII_STRING_MARSHALLER);
    private static final Metadata.Key<String> SEES_ALL =
            Metadata.Key.of("perilune-sees-all", Metadata.ASCII_STRING_MARSHALLER);
    private static final Metadata.Key<String> BACKGROUND =
            Metadata.Key.of("perilune-background", Metadata.ASCII_STRING_MARSHALLER);

    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        Owner owner = Owner.current();
        boolean background = Background.marks(Context.current());
        return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
            @Override
            public void start(Listener<R> listener, Metadata headers) {
                headers.put(NAME, owner.name());
                headers.put(SEES_ALL, Boolean.toString(owner.seesAll()));
                if (background) {
                    headers.put(BACKGROUND, "true");
                }
                super.start(listener, headers);
            }
        };
    }

    /** A caller of the first release names none. */
    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        String name = headers.get(NAME);
        Owner owner = name == null ? Owner.SHARED : new Owner(name, Boolean.parseBoolean(headers.get(SEES_ALL)));
        Context context = owner.within(Context.current());
        return Contexts.interceptCall(
                headers.containsKey(BACKGROUND) ? Background.within(context) : context, call, headers, next);
    }
}
