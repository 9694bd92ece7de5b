package io.perilune.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.Parallel;
import io.perilune.common.grpc.Channels;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.DeleteEphemerisRequest;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.State;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The gateway joins the requests of clients who ask for states at once, and none of them can tell. */
@ExtendWith(Suite.class)
class ManyClientsIT {
    private static final int CLIENTS = 16;
    private static final int EACH = 20;
    private static final Epoch START = TimeText.parse("1970-01-02 TDB");

    @Test
    void eachGetsItsOwnStatesAndItsOwnErrors(Deployed system) {
        try (Caller caller = new Caller(Channels.to(system.gateway()), Deployed.KEY)) {
            String id = caller.integrate(Caller.integration("1970-01-01", "1971-01-01"));
            GetStatesRequest.Builder all = GetStatesRequest.newBuilder()
                    .setEphemerisId(id)
                    .setBody(Body.BODY_MOON)
                    .setCenter(Body.BODY_EARTH);
            IntStream.range(0, CLIENTS * EACH).forEach(day -> all.addTimes(Messages.of(START.plusDays(day))));
            List<State> expected = caller.ephemeris().getStates(all.build()).getStatesList();
            Parallel.map(CLIENTS, CLIENTS, client -> {
                for (int day = client * EACH; day < (client + 1) * EACH; day++) {
                    assertThat(caller.moon(id, START.plusDays(day))).isEqualTo(expected.get(day));
                    if (day % 50 == 0) {
                        Epoch outside = START.plusDays(1000 + day);
                        assertThatThrownBy(() -> caller.moon(id, outside))
                                .hasMessageContainingAll(
                                        "INVALID_ARGUMENT", outside.date().toString());
                    }
                }
                return client;
            });
            caller.ephemeris()
                    .deleteEphemeris(DeleteEphemerisRequest.newBuilder()
                            .setEphemerisId(id)
                            .build());
            assertThatThrownBy(() -> caller.moon(id, START)).hasMessageContaining("NOT_FOUND");
        }
    }
}
