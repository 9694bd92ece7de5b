package io.perilune.gateway.grpc;

import io.grpc.Channel;
import io.perilune.common.grpc.Channels;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.Function;
import org.eclipse.microprofile.config.Config;

/** Reaches the services at their configured addresses, unless the application embeds them. */
@Singleton
final class RemoteBackends {

    @Produces
    @Singleton
    @DefaultBean
    Backends backends(Config config) {
        Function<String, Channel> to =
                service -> Channels.to(config.getValue("perilune." + service + ".address", String.class));
        return new Backends(
                to.apply("timescale"), to.apply("ephemeris"), to.apply("observables"), to.apply("estimator"));
    }
}
