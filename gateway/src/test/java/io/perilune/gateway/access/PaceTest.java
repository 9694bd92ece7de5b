package io.perilune.gateway.access;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.BusyException;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaceTest {
    @Test
    void aBurstIsLetInAndThenTheRate() {
        AtomicLong now = new AtomicLong(-5);
        Pace pace = new Pace(new Quota(10, Map.of()), now::get);
        Owner alice = Owner.named("alice");
        IntStream.range(0, 20).forEach(_ -> pace.admit(alice));
        assertThatThrownBy(() -> pace.admit(alice)).hasMessageStartingWith("alice makes more than 10 calls a second");
        pace.admit(Owner.named("bob"));
        IntStream.range(0, 1000).forEach(_ -> pace.admit(Owner.SHARED));
        now.addAndGet(100_000_000);
        pace.admit(alice);
        assertThatThrownBy(() -> pace.admit(alice)).isInstanceOf(BusyException.class);
    }
}
