package io.perilune.common.server;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.perilune.common.owner.OwnerHeader;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;

/** Has a service behind the gateway work for the owner that its caller names. */
@Singleton
@GlobalInterceptor
public final class Ownership implements ServerInterceptor, Prioritized {
    private final OwnerHeader header = new OwnerHeader();
    private final boolean behindGateway;

    Ownership(Settings settings) {
        behindGateway = settings.isBehindGateway();
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        return behindGateway ? header.interceptCall(call, headers, next) : next.startCall(call, headers);
    }

    /** After the interceptors that make the call's context. */
    @Override
    public int getPriority() {
        return Tracing.PRIORITY - 2;
    }
}
