package io.perilune.common.server;

import io.perilune.common.store.Database;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A server is not ready while its database is away, or its own disk is full. It is still live, since a restart would mend neither. */
@Singleton
@Readiness
public final class StoreHealth implements HealthCheck {
    private volatile Optional<Database> database = Optional.empty();

    public void watch(Host host) {
        database = host.database();
    }

    @Override
    public HealthCheckResponse call() {
        var response = HealthCheckResponse.named("store");
        return database.flatMap(Database::trouble)
                .map(cause -> response.down().withData("cause", cause))
                .orElseGet(response::up)
                .build();
    }
}
