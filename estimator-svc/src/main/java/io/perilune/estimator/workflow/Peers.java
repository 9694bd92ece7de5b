package io.perilune.estimator.workflow;

import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.server.Host;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc.ObservablesServiceBlockingStub;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;

/**
 * The services that the estimator calls, and what it may ask of them and of its own memory.
 *
 * @param stored whether their results outlive this process
 */
public record Peers(
        TimescaleServiceBlockingStub timescale,
        EphemerisServiceBlockingStub ephemeris,
        ObservablesServiceBlockingStub observables,
        int shardsAtOnce,
        MemoryBudget memory,
        boolean stored) {

    public Peers(Host host, Channel timescale, Channel ephemeris, Channel observables) {
        this(
                TimescaleServiceGrpc.newBlockingStub(timescale),
                EphemerisServiceGrpc.newBlockingStub(ephemeris),
                ObservablesServiceGrpc.newBlockingStub(observables),
                host.settings()
                        .count("perilune.shards-at-once", Runtime.getRuntime().availableProcessors()),
                host.memory(),
                host.database().isPresent());
    }

    /** Makes a call with {@code validate_only}. A replica of the first release takes no notice of that, and misses the ephemeris. */
    static void validate(Runnable call) {
        try {
            call.run();
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != Status.Code.NOT_FOUND) {
                throw e;
            }
        }
    }
}
