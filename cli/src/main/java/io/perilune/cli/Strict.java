package io.perilune.cli;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.MethodDescriptor;

/** Asks every call that reads files for a strict reading, itself or through its job. */
final class Strict implements ClientInterceptor {
    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
            @Override
            @SuppressWarnings("unchecked") // The builder is the request's own.
            public void sendMessage(Q request) {
                super.sendMessage((Q) strict((Message) request));
            }
        };
    }

    private static Message strict(Message request) {
        FieldDescriptor flag = request.getDescriptorForType().findFieldByName("strict");
        FieldDescriptor job = request.getDescriptorForType().findFieldByName("job");
        if (flag != null) {
            return request.toBuilder().setField(flag, true).build();
        }
        return job == null
                ? request
                : request.toBuilder()
                        .setField(job, strict((Message) request.getField(job)))
                        .build();
    }
}
