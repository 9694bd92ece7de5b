package io.perilune.estimator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlFitStoreTest {

    @Test
    void aFitOutlivesItsProcessWhole(@TempDir Path folder) {
        byte[] large = new byte[3_000_000];
        new Random(1).nextBytes(large);
        try (SqlFitStore store = new SqlFitStore(folder)) {
            store.save("a'; --", new byte[] {1, 2}, Map.of("ephemeris.bsp", large));
            assertThatThrownBy(() -> store.save("b", new byte[] {3}, Map.of("n".repeat(300), large)))
                    .hasMessageContaining("could not be stored");
        }
        try (SqlFitStore store = new SqlFitStore(folder)) {
            assertThat(store.record("a'; --")).hasValue(new byte[] {1, 2});
            assertThat(store.file("a'; --", "ephemeris.bsp")).hasValue(large);
            assertThat(store.record("b")).isEmpty();
        }
    }

    @Test
    void aPathCannotCarrySettings(@TempDir Path folder) {
        assertThatThrownBy(() -> new SqlFitStore(folder.resolve("x;MODE=Oracle")))
                .hasMessageContaining("cannot hold a ';'");
    }
}
