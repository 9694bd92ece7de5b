package io.perilune.bench;

import io.perilune.common.grpc.Channels;
import io.perilune.common.grpc.Retries;
import io.perilune.deployment.Caller;
import io.perilune.deployment.Project;
import io.perilune.proto.timescale.v1.ListTimeDataRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;

/** One {@code perilune serve} with an empty store, once it answers. */
final class Served implements AutoCloseable {
    private final String address;
    private final Process process;
    private final Caller caller;

    Served(Map<String, String> environment) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Run.command(Project.ROOT), "serve", "--port", Integer.toString(port))
                .redirectErrorStream(true)
                .redirectOutput(Main.WORK.resolve("serve.log").toFile());
        builder.environment().putAll(environment);
        process = builder.start();
        address = "127.0.0.1:" + port;
        caller = new Caller(Channels.to(address), "");
        var _ = Retries.whileUnavailable(
                () -> caller.timescale().listTimeData(ListTimeDataRequest.getDefaultInstance()));
    }

    String address() {
        return address;
    }

    Caller caller() {
        return caller;
    }

    @Override
    public void close() {
        caller.close();
        process.destroy();
    }
}
