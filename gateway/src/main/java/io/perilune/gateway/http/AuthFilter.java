package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Status;
import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.owner.Quota;
import io.perilune.common.server.Beans;
import io.perilune.common.server.Settings;
import io.perilune.gateway.access.Audit;
import io.perilune.gateway.access.Bearer;
import io.perilune.gateway.access.Pace;
import io.perilune.gateway.access.Seats;
import io.perilune.gateway.page.SignIn;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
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

/** Lets in the requests that may come in, REST and gRPC alike. Only health needs no credential, and the web page if it signs its users in. */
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
    private final OtherSites otherSites;
    private final Seats calls;
    private final Pace pace;
    private final boolean meantToBeOpen;
    private final boolean pageSignsIn;

    AuthFilter(Settings settings) {
        credentials = Beans.configured(() -> new Credentials(settings));
        otherSites = Beans.configured(() -> new OtherSites(settings));
        calls = new Seats("calls", Beans.configured(() -> settings.quota(Quota.Of.CALLS)));
        pace = new Pace(Beans.configured(() -> settings.quota(Quota.Of.CALLS_PER_SECOND)), System::nanoTime);
        meantToBeOpen = settings.is(Settings.UNAUTHENTICATED, "true");
        pageSignsIn = settings.text(SignIn.CLIENT_ID).isPresent();
        // Otherwise Quarkus would open a second port, without TLS.
        if (settings.text("perilune.tls.certificate").isPresent()
                && !settings.is("quarkus.http.insecure-requests", "disabled")) {
            Beans.configured(() -> {
                throw new InvalidInputException("with TLS, also set QUARKUS_HTTP_INSECURE_REQUESTS=disabled");
            });
        }
    }

    void install(@Observes Filters filters) {
        filters.register(otherSites::handle, PRIORITY + 1);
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
        } else if (OPEN.contains(call.request().path()) || (pageSignsIn && isForPage(call.request()))) {
            call.next();
        } else if (!credentials.areRequired()) {
            foreignPage(call.request())
                    .ifPresentOrElse(
                            cause -> Refusals.send(
                                    call,
                                    Status.PERMISSION_DENIED
                                            .withDescription(cause)
                                            .asRuntimeException()),
                            () -> enter(call, Bearer.ANYONE));
        } else if (bearer.matches()) {
            String offered = bearer.group(1);
            credentials.ofKey(offered).ifPresentOrElse(known -> enter(call, known), () -> admitToken(call, offered));
        } else {
            Optional<String> password = typed(call.request()).filter(_ -> !fromOtherSite(call.request()));
            password.ifPresentOrElse(
                    key -> admitIfKnown(call, credentials.ofKey(key)),
                    () -> refuse(call, "a credential is missing; send the header `Authorization: Bearer KEY`"));
        }
    }

    private void admitToken(RoutingContext call, String token) {
        var _ = call.vertx()
                .executeBlocking(() -> credentials.ofToken(token), false)
                .onComplete(
                        bearer -> admitIfKnown(call, bearer), failure -> Refusals.send(call, Errors.toStatus(failure)));
    }

    private void admitIfKnown(RoutingContext call, Optional<Bearer> bearer) {
        if (bearer.isPresent()) {
            enter(call, bearer.get());
        } else {
            Audit.stranger(String.valueOf(call.request().remoteAddress()), name(call));
            refuse(call, "the credential is wrong, or has expired");
        }
    }

    /** With no credential to stop it, any web page that the user opens could call a server on the user's own machine. */
    private Optional<String> foreignPage(HttpServerRequest request) {
        if (fromOtherSite(request) && !otherSites.lists(request)) {
            return Optional.of("a page of another site cannot call this server");
        }
        return meantToBeOpen
                        || request.authority() == null
                        || THIS_MACHINE.matcher(request.authority().host()).matches()
                ? Optional.empty()
                : Optional.of("without authentication, this server answers only to localhost or its IP address");
    }

    private static boolean isForPage(HttpServerRequest request) {
        return request.method().equals(HttpMethod.GET) && "/".equals(request.path());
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

    private void enter(RoutingContext call, Bearer bearer) {
        // A caller who went while its token was checked would never give its seat back.
        if (call.response().closed()) {
            return;
        }
        try {
            pace.admit(bearer.owner());
            Runnable leave = calls.take(bearer.owner());
            call.addEndHandler(_ -> leave.run());
        } catch (BusyException e) {
            Audit.call(bearer, name(call), "", Status.Code.RESOURCE_EXHAUSTED);
            Refusals.send(call, Errors.toStatus(e));
            return;
        }
        CallContexts.open(call, bearer);
        call.next();
    }

    private static String name(RoutingContext call) {
        return call.request().method() + " " + call.request().path();
    }

    private static void refuse(RoutingContext call, String cause) {
        Refusals.send(call, Status.UNAUTHENTICATED.withDescription(cause).asRuntimeException());
    }
}
