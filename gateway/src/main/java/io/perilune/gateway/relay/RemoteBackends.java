package io.perilune.gateway.relay;

import io.micrometer.core.instrument.MeterRegistry;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.server.Beans;
import io.perilune.common.server.Settings;
import io.perilune.gateway.access.Warden;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Reaches the services at their configured addresses, unless the application embeds them. */
@Singleton
final class RemoteBackends {

    @Produces
    @Singleton
    @DefaultBean
    Backends backends(Settings settings, MeterRegistry metrics) {
        return Beans.configured(() -> new Backends(
                settings.channel("timescale"),
                settings.channel("ephemeris"),
                settings.channel("observables"),
                settings.channel("estimator"),
                Beans.measured(MemoryBudget.ofHeap(), metrics),
                new Warden(settings)));
    }
}
