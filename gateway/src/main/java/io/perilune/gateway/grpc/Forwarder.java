package io.perilune.gateway.grpc;

import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.perilune.common.grpc.Calls;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.quarkus.grpc.GrpcService;

/** Serves a contract by making each call again on a channel. Statuses, deadlines and cancellation pass through. */
abstract class Forwarder implements BindableService {

    private final ServiceDescriptor contract;
    private final Channel channel;

    private Forwarder(ServiceDescriptor contract, Channel channel) {
        this.contract = contract;
        this.channel = channel;
    }

    @Override
    public ServerServiceDefinition bindService() {
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(contract);
        contract.getMethods().forEach(method -> forward(service, method));
        return service.build();
    }

    /** Every method takes one request, and a single response is a stream of one. */
    private <Q, R> void forward(ServerServiceDefinition.Builder service, MethodDescriptor<Q, R> method) {
        service.addMethod(
                method,
                ServerCalls.asyncServerStreamingCall((request, observer) -> Calls.stream(
                        observer,
                        send -> ClientCalls.blockingServerStreamingCall(channel, method, CallOptions.DEFAULT, request)
                                .forEachRemaining(send))));
    }

    @GrpcService
    static final class Timescale extends Forwarder {
        Timescale(Backends backends) {
            super(TimescaleServiceGrpc.getServiceDescriptor(), backends.timescale());
        }
    }

    @GrpcService
    static final class Ephemeris extends Forwarder {
        Ephemeris(Backends backends) {
            super(EphemerisServiceGrpc.getServiceDescriptor(), backends.ephemeris());
        }
    }

    @GrpcService
    static final class Observables extends Forwarder {
        Observables(Backends backends) {
            super(ObservablesServiceGrpc.getServiceDescriptor(), backends.observables());
        }
    }

    @GrpcService
    static final class Estimator extends Forwarder {
        Estimator(Backends backends) {
            super(EstimatorServiceGrpc.getServiceDescriptor(), backends.estimator());
        }
    }
}
