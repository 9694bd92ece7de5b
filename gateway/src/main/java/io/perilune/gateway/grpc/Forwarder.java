package io.perilune.gateway.grpc;

import io.grpc.BindableService;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.perilune.common.grpc.Calls;
import io.perilune.gateway.relay.Backends;
import io.perilune.gateway.relay.JoinedStates;
import io.perilune.gateway.relay.LimitedRequests;
import io.perilune.gateway.relay.Relay;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.quarkus.grpc.GrpcService;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Serves a contract over gRPC, by relaying each call. */
public abstract class Forwarder implements BindableService {

    private final ServiceDescriptor contract;
    private final Relay relay;
    private final JoinedStates joined;

    private Forwarder(ServiceDescriptor contract, Backends backends) {
        this.contract = contract;
        relay = new Relay(backends);
        joined = new JoinedStates(backends.ephemeris(), Duration.ofSeconds(1));
    }

    /** The gateway's gRPC side: the contracts, each passed on. */
    public static List<BindableService> all(Backends backends) {
        return List.of(
                new Timescale(backends),
                new Ephemeris(backends),
                new Observables(backends),
                new Estimator(backends),
                new Uploads(backends),
                new Questions(backends));
    }

    @Override
    public ServerServiceDefinition bindService() {
        List<ServerMethodDefinition<?, ?>> methods = contract.getMethods().stream()
                .<ServerMethodDefinition<?, ?>>map(this::forward)
                .toList();
        ServiceDescriptor.Builder limited =
                ServiceDescriptor.newBuilder(contract.getName()).setSchemaDescriptor(contract.getSchemaDescriptor());
        methods.forEach(method -> limited.addMethod(method.getMethodDescriptor()));
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(limited.build());
        methods.forEach(service::addMethod);
        return service.build();
    }

    private <Q, R> ServerMethodDefinition<Q, R> forward(MethodDescriptor<Q, R> method) {
        LimitedRequests<Q> limit = new LimitedRequests<>(method.getRequestMarshaller());
        return ServerMethodDefinition.create(
                method.toBuilder(limit, method.getResponseMarshaller())
                        .setSchemaDescriptor(method.getSchemaDescriptor())
                        .build(),
                method.getType().clientSendsOneMessage()
                        ? ServerCalls.<Q, R>asyncServerStreamingCall((request, observer) ->
                                answer(request, observer, send -> relay.call(method, limit.checked(request), send)))
                        : ServerCalls.<Q, R>asyncClientStreamingCall(observer -> Calls.<Q, R>receive(
                                observer, requests -> relay.send(method, limit.checkedEach(requests)))));
    }

    private <R> void answer(Object request, StreamObserver<R> observer, Consumer<Consumer<R>> relayed) {
        // With a handler, a message to a caller who has gone is dropped instead of throwing.
        ((ServerCallStreamObserver<R>) observer).setOnCancelHandler(() -> {});
        if (!joined.offer(
                request, (R response) -> Calls.end(observer, response), () -> Calls.later(observer, relayed))) {
            Calls.stream(observer, relayed);
        }
    }

    @GrpcService
    static final class Timescale extends Forwarder {
        Timescale(Backends backends) {
            super(TimescaleServiceGrpc.getServiceDescriptor(), backends);
        }
    }

    @GrpcService
    static final class Ephemeris extends Forwarder {
        Ephemeris(Backends backends) {
            super(EphemerisServiceGrpc.getServiceDescriptor(), backends);
        }
    }

    @GrpcService
    static final class Observables extends Forwarder {
        Observables(Backends backends) {
            super(ObservablesServiceGrpc.getServiceDescriptor(), backends);
        }
    }

    @GrpcService
    static final class Estimator extends Forwarder {
        Estimator(Backends backends) {
            super(EstimatorServiceGrpc.getServiceDescriptor(), backends);
        }
    }

    @GrpcService
    static final class Uploads extends Forwarder {
        Uploads(Backends backends) {
            super(UploadServiceGrpc.getServiceDescriptor(), backends);
        }
    }

    @GrpcService
    static final class Questions extends Forwarder {
        Questions(Backends backends) {
            super(QuestionServiceGrpc.getServiceDescriptor(), backends);
        }
    }
}
