package io.perilune.bench;

import io.perilune.common.grpc.Channels;
import io.perilune.deployment.Caller;
import io.perilune.deployment.LocalCluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The APOLLO fit on five processes with PostgreSQL, and on the one process of {@code perilune serve}, turn about. */
final class Processes {

    private static final int WARM_UP = 3;
    private static final int ROUNDS = 5;

    private Processes() {}

    static void compare() throws IOException, InterruptedException {
        String key = UUID.randomUUID().toString();
        try (Served embedded = new Served(Map.of());
                LocalCluster cluster =
                        LocalCluster.minimal(Main.WORK.resolve("cluster"), LocalCluster.Plan.anyNetwork(), key)) {
            double[][] seconds = new double[2][WARM_UP + ROUNDS];
            for (int round = 0; round < WARM_UP + ROUNDS; round++) {
                seconds[0][round] = fit(embedded.address(), key);
                seconds[1][round] = fit(cluster.gateway(), key);
            }
            double one = Run.median(Arrays.stream(seconds[0]).skip(WARM_UP));
            double five = Run.median(Arrays.stream(seconds[1]).skip(WARM_UP));
            Main.print(
                    "The APOLLO fit on five started processes: %.1f s, %.2f times that on one (%.1f s)",
                    five, five / one, one);
        }
    }

    private static double fit(String server, String key) {
        try (Caller caller = new Caller(Channels.to(server), key)) {
            caller.forget();
        }
        List<String> arguments = new ArrayList<>(Commands.fit(Commands.example("apollo.yaml")));
        arguments.addAll(List.of("--server", server));
        return Run.of(Run.TWO_CORES, Map.of("PERILUNE_API_KEY", key), arguments).seconds();
    }
}
