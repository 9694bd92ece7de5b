package io.perilune.gateway.relay;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import io.grpc.ClientInterceptors;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Channels;
import io.perilune.common.message.Messages;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.OwnerHeader;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The service here gives each instant back as its state. It holds the first call until it is let go, so that the others gather. */
class JoinedStatesTest {
    private static final int BAD = 13;
    private static final int DOUBTFUL = 14;

    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch go = new CountDownLatch(1);
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private Server server;
    private ManagedChannel channel;
    private JoinedStates joined;

    @BeforeEach
    void holdOneCall() throws Exception {
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .intercept(new OwnerHeader())
                .addService(new EphemerisServiceGrpc.EphemerisServiceImplBase() {
                    @Override
                    public void getStates(GetStatesRequest request, StreamObserver<GetStatesResponse> observer) {
                        Calls.unary(observer, () -> answer(request));
                    }
                })
                .build()
                .start();
        channel = Channels.to("127.0.0.1:" + server.getPort());
        joined = new JoinedStates(ClientInterceptors.intercept(channel, new OwnerHeader()), Duration.ofMinutes(1));
        var _ = ask("ann", Body.BODY_MOON, 0);
        entered.await();
    }

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.shutdownNow();
    }

    @Test
    void likeRequestsShareOneCallAndEachGetsItsOwnStates() {
        var one = ask("ann", Body.BODY_MOON, 1);
        var two = ask("ann", Body.BODY_MOON, 2, 3);
        assertThat(ask("bob", Body.BODY_MOON, 4).join()).contains(List.of(4));
        assertThat(ask("ann", Body.BODY_SUN, 5).join()).contains(List.of(5));
        go.countDown();
        assertThat(one.join()).contains(List.of(1));
        assertThat(two.join()).contains(List.of(2, 3));
        assertThat(calls)
                .containsExactly(
                        "ann BODY_MOON [0]", "bob BODY_MOON [4]", "ann BODY_SUN [5]", "ann BODY_MOON [1, 2, 3]");
    }

    @ParameterizedTest
    @ValueSource(ints = {BAD, DOUBTFUL})
    void anErrorOrAWarningIsNotPassedToItsCompany(int odd) {
        var innocent = ask("ann", Body.BODY_MOON, 1);
        var cause = ask("ann", Body.BODY_MOON, odd);
        go.countDown();
        assertThat(innocent.join()).isEmpty();
        assertThat(cause.join()).isEmpty();
        assertThat(ask("ann", Body.BODY_MOON, 2).join()).contains(List.of(2));
    }

    private GetStatesResponse answer(GetStatesRequest request) {
        List<Integer> days = request.getTimesList().stream()
                .map(time -> Messages.epoch(time).mjd())
                .toList();
        calls.add(Owner.current().name() + " " + request.getBody() + " " + days);
        if (days.contains(0)) {
            entered.countDown();
            Uninterruptibles.awaitUninterruptibly(go);
        }
        if (days.contains(BAD)) {
            throw new InvalidInputException("it is outside the ephemeris");
        }
        GetStatesResponse.Builder response = GetStatesResponse.newBuilder();
        request.getTimesList().forEach(time -> response.addStatesBuilder().setTime(time));
        return (days.contains(DOUBTFUL) ? response.addWarnings("it is a forecast") : response).build();
    }

    private CompletableFuture<Optional<List<Integer>>> ask(String owner, Body body, int... days) {
        GetStatesRequest.Builder request = GetStatesRequest.newBuilder().setBody(body);
        IntStream.of(days).forEach(day -> request.addTimes(Messages.of(Epoch.midnight(TimeScale.TDB, day))));
        CompletableFuture<Optional<GetStatesResponse>> answer = new CompletableFuture<>();
        Owner.named(owner).within(Context.ROOT).run(() -> joined.ask(request.build(), answer::complete));
        return answer.thenApply(given -> given.map(response -> response.getStatesList().stream()
                .map(state -> Messages.epoch(state.getTime()).mjd())
                .toList()));
    }
}
