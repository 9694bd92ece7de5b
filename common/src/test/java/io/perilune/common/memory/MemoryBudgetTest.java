package io.perilune.common.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.grpc.Status;
import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.owner.Owner;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {

    private final MemoryBudget memory = new MemoryBudget(100 << 20);

    @Test
    void aFullServerIsBusyUntilWorkEnds() {
        try (MemoryBudget.Claim _ = memory.claim(50 << 20, "one");
                MemoryBudget.Claim _ = memory.claim(40 << 20, "two")) {
            assertThatThrownBy(() -> memory.claim(11 << 20, "three"))
                    .isInstanceOfSatisfying(BusyException.class, busy -> {
                        assertThat(Errors.toStatus(busy).getStatus().getCode())
                                .isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
                        assertThat(Errors.isTransient(Errors.toStatus(busy))).isTrue();
                    });
        }
        assertThat(memory.claimedBytes()).isZero();
    }

    @Test
    void whatCouldNeverFitIsBadInput() {
        assertThatThrownBy(() -> memory.claim(51 << 20, "the table"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("the table would take about 51 MB, and this server allows 50 MB");
    }

    @Test
    void failedWorkGivesItsMemoryBack() {
        assertThatThrownBy(() -> memory.with(1, "work", () -> List.of().getFirst()))
                .isInstanceOf(NoSuchElementException.class);
        assertThat(memory.claimedBytes()).isZero();
    }

    @Test
    void whatWaitsForOtherWorkLeavesItHalf() {
        MemoryBudget fits = memory.half();
        try (MemoryBudget.Claim _ = fits.claim(45 << 20, "one fit")) {
            assertThatThrownBy(() -> fits.claim(45 << 20, "another")).isInstanceOf(BusyException.class);
            assertThat(memory.with(50 << 20, "its table", memory::claimedBytes)).isEqualTo(95 << 20);
        }
        assertThat(memory.claimedBytes()).isZero();
    }

    @Test
    void oneOwnerCannotShutOutAnothersSmallWork() throws Exception {
        try (MemoryBudget.Claim _ = memory.claim(50 << 20, "one");
                MemoryBudget.Claim _ = memory.claim(50 << 20, "two")) {
            assertThatThrownBy(() -> memory.claim(1 << 20, "three")).isInstanceOf(BusyException.class);
            Context other = Owner.named("alice").within(Context.ROOT);
            assertThat(other.call(() -> memory.with(6 << 20, "a question", () -> "answered")))
                    .isEqualTo("answered");
            assertThatThrownBy(() -> other.call(() -> memory.claim(7 << 20, "more")))
                    .isInstanceOf(BusyException.class);
        }
    }
}
