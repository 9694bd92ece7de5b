package io.perilune.common.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RetriesTest {

    private final AtomicInteger calls = new AtomicInteger();

    @Test
    void aServiceThatIsAwayIsTriedAgain() {
        assertThat(Retries.whileUnavailable(() -> calls.incrementAndGet() < 3 ? fail(Status.UNAVAILABLE) : "answer"))
                .isEqualTo("answer");
    }

    @Test
    void aRefusalIsNot() {
        for (Status status : List.of(Status.INVALID_ARGUMENT, Status.RESOURCE_EXHAUSTED, Status.INTERNAL)) {
            assertThatThrownBy(() -> Retries.whileTransient(() -> calls.incrementAndGet() + fail(status)))
                    .hasMessage(status.getCode().name());
        }
        assertThat(calls).hasValue(3);
    }

    @Test
    void norIsACallWhoseCallerHasGone() {
        Context.CancellableContext gone = Context.ROOT.withCancellation();
        gone.cancel(null);
        assertThatThrownBy(() -> gone.call(
                        () -> Retries.whileUnavailable(() -> calls.incrementAndGet() + fail(Status.UNAVAILABLE))))
                .hasMessage("UNAVAILABLE");
        assertThat(calls).hasValue(1);
    }

    @Test
    void theWaitDoublesUpToFiveSeconds() {
        assertThat(Retries.backoff(1).toMillis()).isBetween(75L, 100L);
        assertThat(Retries.backoff(4).toMillis()).isBetween(600L, 800L);
        assertThat(Retries.backoff(1000).toMillis()).isBetween(3750L, 5000L);
    }

    private static String fail(Status status) {
        throw status.asRuntimeException();
    }
}
