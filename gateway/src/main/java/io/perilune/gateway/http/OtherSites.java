package io.perilune.gateway.http;

import io.perilune.common.InvalidInputException;
import io.perilune.common.server.Settings;
import io.perilune.common.text.Names;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.CorsHandler;
import java.util.Set;

/** Lets the pages of the listed sites call the gateway from a browser (CORS). They send their key or token as any client does. */
public final class OtherSites {
    private static final String SETTING = "perilune.cors.origins";
    private static final int REMEMBERED_SECONDS = 600;

    private final Set<String> origins;
    private final CorsHandler cors = CorsHandler.create()
            .allowedMethods(Set.of(HttpMethod.GET, HttpMethod.POST, HttpMethod.DELETE))
            .allowedHeaders(Set.of("Authorization", "Content-Type", "grpc-timeout", "traceparent"))
            .exposedHeader("*")
            .maxAgeSeconds(REMEMBERED_SECONDS);

    public OtherSites(Settings settings) {
        origins = Set.copyOf(settings.list(SETTING));
        for (String origin : origins) {
            if (!origin.matches("https?://([a-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
                throw new InvalidInputException(
                        SETTING + " has " + Names.quoted(origin)
                                + "; give each site as a browser names it, in lower case and with no path, as in https://ops.example.org");
            }
            cors.addOrigin(origin);
        }
    }

    boolean lists(HttpServerRequest request) {
        String origin = request.getHeader("Origin");
        return origin != null && origins.contains(origin);
    }

    /** It answers a browser's question before a call itself, since that comes with no credential. */
    void handle(RoutingContext call) {
        if (lists(call.request())) {
            cors.handle(call);
        } else {
            call.next();
        }
    }
}
