package io.perilune.common.grpc;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import com.google.rpc.RetryInfo;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.owner.QuotaException;
import io.perilune.common.store.StoreException;
import io.perilune.common.text.Names;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Failures as gRPC statuses. The path of a field at fault travels as a {@code google.rpc.BadRequest}. */
public final class Errors {

    /** How long a caller is asked to wait for a full server. */
    public static final int RETRY_SECONDS = 5;

    private static final Logger LOG = Logger.getLogger(Errors.class.getName());

    /** A status travels in HTTP/2 headers, twice over and escaped, and clients accept only 8 kB of them. */
    private static final int LONGEST_TEXT = 600;

    private Errors() {}

    /** The status for any failure. One from a service further down passes unchanged. */
    public static StatusRuntimeException toStatus(Throwable failure) {
        return switch (failure) {
            case StatusRuntimeException status -> status;
            case InvalidInputException invalid -> invalidArgument(invalid);
            case BusyException busy -> busy(busy);
            case QuotaException quota ->
                Status.RESOURCE_EXHAUSTED
                        .withDescription(shortened(String.valueOf(quota.getMessage())))
                        .asRuntimeException();
            case StoreException store
            when store.isTransient() ->
                Status.UNAVAILABLE
                        .withDescription(shortened(String.valueOf(store.getMessage())))
                        .asRuntimeException();
            case CancellationException _ ->
                Status.CANCELLED.withDescription("cancelled").asRuntimeException();
            case OutOfMemoryError _ ->
                Status.RESOURCE_EXHAUSTED
                        .withDescription("out of memory; ask for less, or raise the heap limit (-Xmx)")
                        .asRuntimeException(Mishaps.marked(new Metadata()));
            default -> {
                LOG.log(Level.SEVERE, "Internal error", failure);
                yield Status.INTERNAL
                        .withDescription(shortened("internal error: " + failure))
                        .asRuntimeException();
            }
        };
    }

    /** What went wrong, without the code. */
    public static String message(StatusRuntimeException failure) {
        Status status = failure.getStatus();
        return Objects.requireNonNullElse(
                status.getDescription(), status.getCode().name());
    }

    /** The path of the field at fault, or empty. */
    public static String field(StatusRuntimeException failure) {
        return detail(failure, BadRequest.class)
                .map(bad -> bad.getFieldViolations(0).getField())
                .orElse("");
    }

    /** Whether a service, or the database, could not be reached. */
    public static boolean isUnavailable(RuntimeException failure) {
        return failure instanceof StoreException store
                ? store.isTransient()
                : Status.fromThrowable(failure).getCode() == Status.Code.UNAVAILABLE;
    }

    /** Whether the same call may succeed later: something was away, or was full. */
    public static boolean isTransient(RuntimeException failure) {
        return isUnavailable(failure)
                || failure instanceof BusyException
                || detail(failure, RetryInfo.class).isPresent();
    }

    /** As gRPC refuses a message that is too large. There is no time to wait, since a retry cannot succeed. */
    public static StatusRuntimeException tooLarge(String what, long mostBytes) {
        return Status.RESOURCE_EXHAUSTED
                .withDescription(what + " is larger than the " + (mostBytes >> 20) + " MB that are allowed")
                .asRuntimeException();
    }

    public static StatusRuntimeException noStore() {
        return Status.UNIMPLEMENTED
                .withDescription("only a server stores things")
                .asRuntimeException();
    }

    /** Makes a call, and restates any refusal of its input in the caller's own terms. */
    public static <T> T restating(Supplier<T> call, UnaryOperator<InvalidInputException> restate) {
        try {
            return call.get();
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
                throw e;
            }
            throw restate.apply(new InvalidInputException(field(e), message(e)));
        }
    }

    public static StatusRuntimeException notFound(String what, String id) {
        return Status.NOT_FOUND
                .withDescription("there is no " + what + " " + Names.quoted(id))
                .asRuntimeException();
    }

    private static <D extends Message> Optional<D> detail(RuntimeException failure, Class<D> type) {
        com.google.rpc.Status status = StatusProto.fromThrowable(failure);
        try {
            for (Any detail : status == null ? List.<Any>of() : status.getDetailsList()) {
                if (detail.is(type)) {
                    return Optional.of(detail.unpack(type));
                }
            }
            return Optional.empty();
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }

    private static StatusRuntimeException busy(BusyException busy) {
        return StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                .setCode(Status.Code.RESOURCE_EXHAUSTED.value())
                .setMessage(String.valueOf(busy.getMessage()))
                .addDetails(Any.pack(RetryInfo.newBuilder()
                        .setRetryDelay(Durations.fromSeconds(RETRY_SECONDS))
                        .build()))
                .build());
    }

    private static StatusRuntimeException invalidArgument(InvalidInputException invalid) {
        com.google.rpc.Status.Builder status = com.google.rpc.Status.newBuilder()
                .setCode(Status.Code.INVALID_ARGUMENT.value())
                .setMessage(shortened(invalid.reason()));
        if (!invalid.field().isEmpty()) {
            status.addDetails(Any.pack(BadRequest.newBuilder()
                    .addFieldViolations(BadRequest.FieldViolation.newBuilder().setField(shortened(invalid.field())))
                    .build()));
        }
        return StatusProto.toStatusRuntimeException(status.build());
    }

    /** Cuts from the middle, since the place comes first and the advice last. */
    private static String shortened(String text) {
        int half = LONGEST_TEXT / 2;
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, half) + " ... " + text.substring(text.length() - half);
    }
}
