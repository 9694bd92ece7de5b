package io.perilune.common.server;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.perilune.common.Version;
import io.perilune.common.grpc.OneBuild;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;

/** Makes every gRPC answer of a server say which build gave it, and keeps a fit on its own build. */
@Singleton
@GlobalInterceptor
public final class BuildHeader implements ServerInterceptor, Prioritized {

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        return OneBuild.answer(Version.BUILD, call, headers, next);
    }

    /** After the interceptors that make the call's context. */
    @Override
    public int getPriority() {
        return Tracing.PRIORITY - 1;
    }
}
