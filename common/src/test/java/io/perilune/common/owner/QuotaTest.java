package io.perilune.common.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotaTest {
    @Test
    void theSharedOwnerHasALimitOnlyIfItIsNamed() {
        Quota quota = Quota.parse(Quota.Of.FITS, List.of("3", "alice=40", "oidc:a%7Cb=2"));
        assertThat(Stream.of("bob", "alice", "oidc:a%7Cb", "shared").map(name -> quota.of(Owner.named(name))))
                .containsExactly(3L, 40L, 2L, Quota.NONE);
        assertThat(Quota.parse(Quota.Of.FITS, List.of("shared=5")).of(Owner.SHARED))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "2GB", "alice:3", "alice=", "3 4", "a=1 a=2", "-1"})
    void aMistakeIsNamed(String text) {
        assertThatThrownBy(() -> Quota.parse(Quota.Of.STORAGE_MB, List.of(text.split(" "))))
                .hasMessageStartingWith("the setting perilune.quota.storage-mb");
    }
}
