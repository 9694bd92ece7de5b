package io.perilune.gateway.access;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.owner.Quota;
import io.perilune.common.server.Settings;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Holds each RPC to its bearer's role and quota of streams. It audits those that change something, are refused, or are an administrator's. */
public final class Warden {
    private static final Set<Status.Code> REFUSALS =
            Set.of(Status.Code.PERMISSION_DENIED, Status.Code.RESOURCE_EXHAUSTED);

    private final Seats streams;

    public Warden(Settings settings) {
        streams = new Seats("streams", settings.quota(Quota.Of.STREAMS));
    }

    /** The call gives its last response. For a stream of requests, the first stands for all. */
    public <R> R guard(MethodDescriptor<?, R> method, Message request, Supplier<R> call) {
        Bearer bearer = Bearer.current();
        boolean changes = Role.changes(method, request);
        String id = named(request);
        Status.Code outcome = Status.Code.OK;
        Runnable leave = () -> {};
        try {
            if (changes && bearer.role() == Role.READER) {
                throw Status.PERMISSION_DENIED
                        .withDescription(
                                "this credential is read-only, so it can store only what is `temporary`, and can start, cancel and delete nothing")
                        .asRuntimeException();
            }
            if (method.getType() != MethodDescriptor.MethodType.UNARY) {
                leave = streams.take(bearer.owner());
            }
            R last = call.get();
            id = made((Message) last).orElse(id);
            return last;
        } catch (RuntimeException | Error e) {
            StatusRuntimeException failure = Errors.toStatus(e);
            outcome = failure.getStatus().getCode();
            throw failure;
        } finally {
            leave.run();
            if (changes || bearer.role() == Role.ADMIN || REFUSALS.contains(outcome)) {
                Audit.call(bearer, method.getFullMethodName(), id, outcome);
            }
        }
    }

    private static String named(Message request) {
        return request.getDescriptorForType().getFields().stream()
                .filter(field -> field.getName().endsWith("_id"))
                .map(field -> request.getField(field).toString())
                .findFirst()
                .orElse("");
    }

    private static Optional<String> made(Message response) {
        for (FieldDescriptor field : response.getDescriptorForType().getFields()) {
            if (!field.isRepeated()
                    && response.getField(field) instanceof Message thing
                    && thing.getDescriptorForType().findFieldByName("lifetime") != null) {
                return Optional.of(thing.getField(thing.getDescriptorForType().findFieldByName("id"))
                                .toString())
                        .filter(id -> !id.isEmpty());
            }
        }
        return Optional.empty();
    }
}
