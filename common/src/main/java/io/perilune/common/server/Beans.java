package io.perilune.common.server;

import io.grpc.BindableService;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.perilune.common.InvalidInputException;
import io.perilune.common.memory.MemoryBudget;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.Readiness;

/** Sets up a Quarkus application. Its endpoints need these, so they are made, or refused, before anything listens. */
@Singleton
public final class Beans {

    /** Quarkus reports a refusal made so without a stack trace. */
    public static <T> T configured(Supplier<T> setUp) {
        try {
            return setUp.get();
        } catch (InvalidInputException e) {
            ConfigurationException refusal = new ConfigurationException("perilune: " + e.reason());
            refusal.setStackTrace(new StackTraceElement[0]);
            throw refusal;
        }
    }

    public static MemoryBudget measured(MemoryBudget memory, MeterRegistry metrics) {
        Gauge.builder("perilune.memory.claimed", memory, MemoryBudget::claimedBytes)
                .description("The memory that work in progress has claimed")
                .baseUnit("bytes")
                .register(metrics);
        return memory;
    }

    @Produces
    @Singleton
    Settings settings(Config config) {
        return configured(() -> {
            Settings settings = new Settings(name -> config.getOptionalValue(name, String.class));
            settings.requireGuarded();
            return settings;
        });
    }

    @Produces
    @Singleton
    Host host(Settings settings, MeterRegistry metrics, @Readiness StoreHealth health) {
        Host host = configured(() -> Host.of(settings));
        measured(host.memory(), metrics);
        health.watch(host);
        return host;
    }

    /** Left to gRPC's own start, a failure to make these would leave a server that is live and never ready. */
    void start(@Observes StartupEvent event, @Any Instance<BindableService> services) {
        var _ = configured(
                () -> services.stream().map(BindableService::bindService).toList());
    }

    void close(@Disposes Host host) {
        host.close();
    }
}
