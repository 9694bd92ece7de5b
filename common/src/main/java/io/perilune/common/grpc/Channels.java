package io.perilune.common.grpc;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientStreamTracer;
import io.grpc.Context;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens channels to services in other processes. Calls go to their replicas in turn. */
public final class Channels {

    /** The W3C {@code traceparent} of the work at hand, which goes with each call that it makes. */
    public static final Context.Key<String> TRACE = Context.key("traceparent");

    private static final Metadata.Key<String> TRACE_HEADER =
            Metadata.Key.of("traceparent", Metadata.ASCII_STRING_MARSHALLER);
    private static final Pattern ADDRESS = Pattern.compile("(?:[A-Za-z0-9][\\w.-]*|\\[[0-9a-fA-F:]+]):(\\d{1,5})");
    private static final int LAST_PORT = 65_535;
    private static final int KEEP_ALIVE_SECONDS = 30;

    static {
        NameResolverRegistry.getDefaultRegistry().register(new Replicas.Provider());
    }

    private Channels() {}

    /** Without TLS. */
    public static ManagedChannel to(String addresses) {
        return to(addresses, InsecureChannelCredentials.create());
    }

    /** To HOST:PORT, or several with commas between them. Nothing is connected before the first call. */
    public static ManagedChannel to(String addresses, ChannelCredentials credentials) {
        for (String address : addresses.split(",", -1)) {
            Matcher parts = ADDRESS.matcher(address);
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > LAST_PORT) {
                throw new InvalidInputException(Names.quoted(address) + " is not an address of the form HOST:PORT");
            }
        }
        AtomicReference<ManagedChannel> channel = new AtomicReference<>();
        channel.set(Grpc.newChannelBuilder(
                        Replicas.SCHEME + ":" + addresses.replace("[", "%5B").replace("]", "%5D"), credentials)
                .defaultLoadBalancingPolicy("round_robin")
                .maxInboundMessageSize(Limits.INNER_MESSAGE_BYTES)
                .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
                .intercept(new Hop(
                        addresses, () -> Objects.requireNonNull(channel.get()).resetConnectBackoff()))
                .build());
        return Objects.requireNonNull(channel.get());
    }

    /** From PEM files: the authority to trust instead of the system's, and a certificate of our own followed by its key. */
    public static ChannelCredentials tls(Optional<Path> authority, List<Path> identity) {
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        try {
            if (authority.isPresent()) {
                tls.trustManager(authority.get().toFile());
            }
            if (!identity.isEmpty()) {
                tls.keyManager(identity.getFirst().toFile(), identity.getLast().toFile());
            }
        } catch (IOException e) {
            throw new InvalidInputException("a file for TLS cannot be read: " + e.getMessage());
        }
        return tls.build();
    }

    /** Learns whether a call was sent and then lost its connection, which its status alone does not tell from never having had one. */
    private static final class Exchange extends ClientStreamTracer.Factory {
        private volatile boolean cut;

        @Override
        public ClientStreamTracer newClientStreamTracer(ClientStreamTracer.StreamInfo info, Metadata headers) {
            return new ClientStreamTracer() {
                private volatile boolean unanswered;

                @Override
                public void outboundHeaders() {
                    unanswered = true;
                }

                @Override
                public void inboundTrailers(Metadata trailers) {
                    unanswered = false;
                }

                @Override
                public void streamClosed(Status status) {
                    cut = unanswered
                            && (status.getCode() == Status.Code.UNAVAILABLE
                                    || status.getCause() instanceof IOException);
                }
            };
        }
    }

    /** Adds the trace to a call, and makes every failure of the connection an UNAVAILABLE that names the address. */
    private record Hop(String addresses, Runnable reconnect) implements ClientInterceptor {

        @Override
        public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
            Context caller = Context.current();
            Exchange exchange = new Exchange();
            return new SimpleForwardingClientCall<>(
                    OneBuild.ask(method, options.withStreamTracerFactory(exchange), next)) {
                @Override
                public void start(Listener<R> listener, Metadata headers) {
                    Optional.ofNullable(TRACE.get(caller)).ifPresent(trace -> headers.put(TRACE_HEADER, trace));
                    super.start(
                            new SimpleForwardingClientCallListener<>(listener) {
                                @Override
                                public void onClose(Status status, Metadata trailers) {
                                    super.onClose(
                                            caller.isCancelled() ? status : restated(status),
                                            exchange.cut && !caller.isCancelled()
                                                    ? Mishaps.marked(trailers)
                                                    : trailers);
                                }
                            },
                            headers);
                }
            };
        }

        private Status restated(Status status) {
            String description = String.valueOf(status.getDescription());
            boolean cut = status.getCause() instanceof IOException || description.startsWith("RST_STREAM");
            if (!cut && status.getCode() != Status.Code.UNAVAILABLE) {
                return status;
            }
            // By itself the channel would wait up to two minutes before it tried again.
            reconnect.run();
            return description.contains(" cannot be reached: ") || description.startsWith("the database")
                    ? status
                    : Status.UNAVAILABLE.withDescription(addresses + " cannot be reached: "
                            + (status.getCause() == null
                                    ? description
                                    : status.getCause().getMessage()));
        }
    }
}
