package io.perilune.common.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.perilune.common.Background;
import io.perilune.common.Parallel;
import io.perilune.common.owner.OwnerHeader;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The service here answers with the niceness that Linux reports for its worker, and for a thread which the worker starts. */
@EnabledOnOs(OS.LINUX)
class BackgroundTest {
    @Test
    void aServiceYieldsOnlyForCallsFromTheBackground() throws Exception {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .intercept(new OwnerHeader())
                .addService(new EphemerisServiceGrpc.EphemerisServiceImplBase() {
                    @Override
                    public void getStates(GetStatesRequest request, StreamObserver<GetStatesResponse> observer) {
                        Calls.unary(
                                observer,
                                () -> GetStatesResponse.newBuilder()
                                        .addWarnings(niceness())
                                        .addAllWarnings(Parallel.map(1, _ -> niceness()))
                                        .build());
                    }
                })
                .build()
                .start();
        ManagedChannel channel = Channels.to("127.0.0.1:" + server.getPort());
        Callable<List<String>> ask = () -> EphemerisServiceGrpc.newBlockingStub(channel)
                .withInterceptors(new OwnerHeader())
                .getStates(GetStatesRequest.getDefaultInstance())
                .getWarningsList();
        String usual = niceness();
        String yielding = Integer.toString(Math.min(Integer.parseInt(usual) + 10, 19));
        try {
            for (int turn = 0; turn < 5; turn++) {
                assertThat(Background.within(Context.current()).call(ask)).containsExactly(yielding, yielding);
                assertThat(ask.call()).containsExactly(usual, usual);
            }
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    /** It is the 19th field, as proc_pid_stat(5) counts them, and the name that ends the second may hold spaces. */
    private static String niceness() {
        try {
            String stat = Files.readString(Path.of("/proc/thread-self/stat"));
            return stat.substring(stat.lastIndexOf(')') + 2).split(" ")[16];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
