package io.perilune.gateway.rest;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.grpc.Json;
import io.perilune.proto.estimator.v1.Failure;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Gives every failure as a JSON {@code Failure}, with the HTTP status that goes with its gRPC code. */
@Provider
public final class ErrorResponses implements ExceptionMapper<RuntimeException> {

    @Override
    public Response toResponse(RuntimeException exception) {
        if (exception instanceof WebApplicationException routing) {
            int status = routing.getResponse().getStatus();
            Status.Code code = status == Response.Status.NOT_FOUND.getStatusCode()
                    ? Status.Code.NOT_FOUND
                    : Status.Code.INVALID_ARGUMENT;
            return response(status, code, routing.getResponse().getStatusInfo().getReasonPhrase(), "");
        }
        StatusRuntimeException failure = Errors.toStatus(exception);
        Status.Code code = failure.getStatus().getCode();
        return response(httpStatus(code).getStatusCode(), code, Errors.message(failure), Errors.field(failure));
    }

    private static Response response(int status, Status.Code code, String message, String field) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(Json.pretty(Failure.newBuilder()
                        .setCode(code.name())
                        .setMessage(message)
                        .setField(field)
                        .build()))
                .build();
    }

    private static Response.Status httpStatus(Status.Code code) {
        return switch (code) {
            case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> Response.Status.BAD_REQUEST;
            case NOT_FOUND -> Response.Status.NOT_FOUND;
            case RESOURCE_EXHAUSTED -> Response.Status.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> Response.Status.SERVICE_UNAVAILABLE;
            case DEADLINE_EXCEEDED -> Response.Status.GATEWAY_TIMEOUT;
            default -> Response.Status.INTERNAL_SERVER_ERROR;
        };
    }
}
