package io.perilune.cli;

import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.stub.MetadataUtils;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Retries;
import io.perilune.common.message.Messages;
import io.perilune.gateway.relay.Pieces;
import io.perilune.proto.estimator.v1.CreateUploadResponse;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.type.v1.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that point a command at a gateway. */
final class ServerOptions {

    private static final String KEY_VARIABLE = "PERILUNE_API_KEY";

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            description = "A gateway to use instead of the embedded services. Its key or token is taken from "
                    + KEY_VARIABLE + ".")
    private @Nullable String server;

    @Option(names = "--tls", description = "Reach the gateway with TLS.")
    private boolean tls;

    @Option(
            names = "--ca",
            paramLabel = "FILE",
            description = "With TLS, trusting this authority (PEM) instead of the system's.")
    private @Nullable Path authority;

    /** Empty for the embedded services. */
    Optional<ManagedChannel> connect() {
        boolean secure = tls || authority != null;
        if (server == null && secure) {
            throw new InvalidInputException("--tls and --ca need --server");
        }
        return Optional.ofNullable(server)
                .map(address -> Channels.to(
                        address,
                        secure
                                ? Channels.tls(Optional.ofNullable(authority), List.of())
                                : InsecureChannelCredentials.create()));
    }

    /** The channel with the user's credential on each call, and with files uploaded first if they are too large to go in it. */
    static Channel asUser(Channel gateway) {
        Metadata headers = new Metadata();
        String key = System.getenv().getOrDefault(KEY_VARIABLE, "").strip();
        if (!key.matches("[!-~]*")) {
            throw new InvalidInputException(KEY_VARIABLE + " must be one word of ASCII");
        }
        if (!key.isEmpty()) {
            headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + key);
        }
        return ClientInterceptors.intercept(
                gateway, MetadataUtils.newAttachHeadersInterceptor(headers), new Uploading());
    }

    private static final class Uploading implements ClientInterceptor {

        @Override
        public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
            return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
                @Override
                public void sendMessage(Q request) {
                    super.sendMessage(
                            ((Message) request).getSerializedSize() < Limits.MESSAGE_BYTES
                                    ? request
                                    : Messages.withFiles(
                                            request,
                                            files -> files.stream()
                                                    .map(file -> uploaded(file, next))
                                                    .toList()));
                }
            };
        }

        private static File uploaded(File file, Channel gateway) {
            CreateUploadResponse stored = Retries.whileUnavailable(() -> Calls.send(
                    gateway,
                    UploadServiceGrpc.getCreateUploadMethod(),
                    Pieces.of(file.getName(), true, file.getContent().newInput())));
            return File.newBuilder().setUploadId(stored.getUpload().getId()).build();
        }
    }
}
