package io.perilune.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Json;
import io.perilune.proto.estimator.v1.Failure;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Objects;

/** Answers an HTTP request with a failure: a gRPC status, or a JSON {@code Failure} with the HTTP status that goes with it. */
public final class Refusals {

    private static final int TOO_LARGE = 413;
    private static final Metadata.Key<byte[]> DETAILS =
            Metadata.Key.of("grpc-status-details-bin", Metadata.BINARY_BYTE_MARSHALLER);

    private Refusals() {}

    public static StatusRuntimeException messageTooLarge() {
        return Errors.tooLarge("the request, whose files could be uploaded first,", Limits.MESSAGE_BYTES);
    }

    public static Failure failure(StatusRuntimeException status) {
        return Failure.newBuilder()
                .setCode(status.getStatus().getCode().name())
                .setMessage(Errors.message(status))
                .setField(Errors.field(status))
                .build();
    }

    public static void send(RoutingContext call, StatusRuntimeException status) {
        HttpServerResponse response = call.response();
        // Whatever more the caller sends is dropped, so that it gets to read the answer.
        if (!call.request().isEnded()) {
            call.request().handler(_ -> {}).resume();
        }
        if (response.ended() || response.closed()) {
            return;
        }
        Status.Code code = status.getStatus().getCode();
        if (Objects.requireNonNullElse(call.request().getHeader("Content-Type"), "")
                .startsWith("application/grpc")) {
            Metadata trailers = status.getTrailers();
            byte[] details = trailers == null ? null : trailers.get(DETAILS);
            if (details != null) {
                response.putHeader(
                        DETAILS.name(), Base64.getEncoder().withoutPadding().encodeToString(details));
            }
            var _ = response.putHeader("content-type", "application/grpc")
                    .putHeader("grpc-status", Integer.toString(code.value()))
                    .putHeader(
                            "grpc-message",
                            URLEncoder.encode(Errors.message(status), UTF_8).replace('+', ' '))
                    .end();
            return;
        }
        if (code == Status.Code.UNAUTHENTICATED) {
            // So that a browser asks its user for a key.
            response.putHeader(
                    "WWW-Authenticate",
                    "/".equals(call.request().path())
                            ? "Basic realm=\"Perilune: an API key is the password\""
                            : "Bearer");
        }
        if (Errors.isTransient(status)) {
            response.putHeader("Retry-After", Integer.toString(Errors.RETRY_SECONDS));
        }
        var _ = response.setStatusCode(
                        code == Status.Code.RESOURCE_EXHAUSTED && !Errors.isTransient(status)
                                ? TOO_LARGE
                                : httpStatus(code))
                .putHeader("Content-Type", "application/json")
                .end(Json.pretty(failure(status)));
    }

    /** As in google.rpc.Code. */
    private static int httpStatus(Status.Code code) {
        return switch (code) {
            case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
            case UNAUTHENTICATED -> 401;
            case PERMISSION_DENIED -> 403;
            case NOT_FOUND -> 404;
            case ABORTED, ALREADY_EXISTS -> 409;
            case RESOURCE_EXHAUSTED -> 429;
            case CANCELLED -> 499;
            case UNIMPLEMENTED -> 501;
            case UNAVAILABLE -> 503;
            case DEADLINE_EXCEEDED -> 504;
            case OK, UNKNOWN, INTERNAL, DATA_LOSS -> 500;
        };
    }
}
