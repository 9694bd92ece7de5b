package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Status;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.server.Beans;
import io.perilune.common.server.Settings;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets in the requests that may come in, REST and gRPC alike. Only health needs no credential. */
@Singleton
public final class AuthFilter {

    /** Before every route. */
    private static final int PRIORITY = 1000;

    private static final Set<String> OPEN = Set.of(
            "/q/health",
            "/q/health/live",
            "/q/health/ready",
            "/q/health/started",
            "/grpc.health.v1.Health/Check",
            "/grpc.health.v1.Health/Watch");
    private static final Pattern BEARER = Pattern.compile("(?i:bearer) +(\\S+)");
    private static final Pattern BASIC = Pattern.compile("(?i:basic) +(\\S+)");
    private static final Pattern THIS_MACHINE = Pattern.compile("(?i:localhost)|[\\d.]+|\\[[0-9a-fA-F:]+]");

    private final Credentials credentials;
    private final boolean meantToBeOpen;

    AuthFilter(Settings settings) {
        credentials = Beans.configured(() -> new Credentials(settings));
        meantToBeOpen = settings.is(Settings.UNAUTHENTICATED, "true");
        // Otherwise Quarkus would open a second port, without TLS.
        if (settings.text("perilune.tls.certificate").isPresent()
                && !settings.is("quarkus.http.insecure-requests", "disabled")) {
            Beans.configured(() -> {
                throw new InvalidInputException("with TLS, also set QUARKUS_HTTP_INSECURE_REQUESTS=disabled");
            });
        }
    }

    void install(@Observes Filters filters) {
        filters.register(this::admit, PRIORITY);
    }

    private void admit(RoutingContext call) {
        Matcher bearer =
                BEARER.matcher(Objects.requireNonNullElse(call.request().getHeader("Authorization"), ""));
        if (isPackedStandardCall(call.request())) {
            Refusals.send(
                    call,
                    Status.UNIMPLEMENTED
                            .withDescription("health and reflection take no compressed request")
                            .asRuntimeException());
        } else if (OPEN.contains(call.request().path())) {
            call.next();
        } else if (!credentials.areRequired()) {
            foreignPage(call.request())
                    .ifPresentOrElse(
                            cause -> Refusals.send(
                                    call,
                                    Status.PERMISSION_DENIED
                                            .withDescription(cause)
                                            .asRuntimeException()),
                            () -> enter(call));
        } else if (typed(call.request()).filter(credentials::isKey).isPresent() && !fromOtherSite(call.request())) {
            enter(call);
        } else if (!bearer.matches()) {
            refuse(call, "a credential is missing; send the header `Authorization: Bearer KEY`");
        } else if (credentials.isKey(bearer.group(1))) {
            enter(call);
        } else {
            var _ = call.vertx()
                    .executeBlocking(() -> credentials.isToken(bearer.group(1)), false)
                    .onComplete(
                            accepted -> {
                                if (accepted) {
                                    enter(call);
                                } else {
                                    refuse(call, "the credential is wrong, or has expired");
                                }
                            },
                            failure -> Refusals.send(call, Errors.toStatus(failure)));
        }
    }

    /** With no credential to stop it, any web page that the user opens could call a server on the user's own machine. */
    private Optional<String> foreignPage(HttpServerRequest request) {
        if (fromOtherSite(request)) {
            return Optional.of("a page of another site cannot call this server");
        }
        return meantToBeOpen
                        || request.authority() == null
                        || THIS_MACHINE.matcher(request.authority().host()).matches()
                ? Optional.empty()
                : Optional.of("without authentication, this server answers only to localhost or its IP address");
    }

    /** gRPC's own services would unpack a request with no limit. */
    private static boolean isPackedStandardCall(HttpServerRequest request) {
        return String.valueOf(request.path()).startsWith("/grpc.")
                && !Objects.requireNonNullElse(request.getHeader("grpc-encoding"), "identity")
                        .equals("identity");
    }

    private static boolean fromOtherSite(HttpServerRequest request) {
        String origin = request.getHeader("Origin");
        return origin != null && !origin.replaceFirst("^https?://", "").equals(String.valueOf(request.authority()));
    }

    /** The password that a person has typed into a browser, which then sends it whatever site makes the request. */
    private static Optional<String> typed(HttpServerRequest request) {
        Matcher basic = BASIC.matcher(Objects.requireNonNullElse(request.getHeader("Authorization"), ""));
        try {
            return basic.matches()
                    ? Optional.of(
                            new String(Base64.getDecoder().decode(basic.group(1)), UTF_8).replaceFirst("^[^:]*:", ""))
                    : Optional.empty();
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static void enter(RoutingContext call) {
        CallContexts.open(call);
        call.next();
    }

    private static void refuse(RoutingContext call, String cause) {
        Refusals.send(call, Status.UNAUTHENTICATED.withDescription(cause).asRuntimeException());
    }
}
