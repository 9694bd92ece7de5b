package io.perilune.common.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.perilune.common.Version;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against servers of this build, of another, and of the first release, which says nothing of its build. */
class OneBuildTest {

    @ParameterizedTest
    @CsvSource({"same, true", "0123other, false", "none, false"})
    void onlyThisBuildAnswersAFitButAnyAnswersOtherCalls(String build, boolean answered) throws Exception {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(new TimescaleServiceGrpc.TimescaleServiceImplBase() {
                    @Override
                    public void convertTimes(
                            ConvertTimesRequest request, StreamObserver<ConvertTimesResponse> observer) {
                        Calls.unary(
                                observer,
                                () -> ConvertTimesResponse.newBuilder()
                                        .addTexts("answer")
                                        .build());
                    }
                })
                .intercept(new ServerInterceptor() {
                    @Override
                    public <Q, R> ServerCall.Listener<Q> interceptCall(
                            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
                        return build.equals("none")
                                ? next.startCall(call, headers)
                                : OneBuild.answer(build.equals("same") ? Version.BUILD : build, call, headers, next);
                    }
                })
                .build()
                .start();
        ManagedChannel channel = Channels.to("127.0.0.1:" + server.getPort());
        Supplier<String> call = () -> TimescaleServiceGrpc.newBlockingStub(channel)
                .convertTimes(ConvertTimesRequest.getDefaultInstance())
                .getTexts(0);
        try {
            assertThat(call.get()).isEqualTo("answer");
            if (answered) {
                assertThat(OneBuild.call(call)).isEqualTo("answer");
            } else {
                assertThatThrownBy(() -> OneBuild.call(call))
                        .hasMessageContainingAll("UNAVAILABLE", "that replica is of build");
            }
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }
}
