package io.perilune.common.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpillTest {
    @Test
    void listsComeBackFromTheirFilesInOrder() {
        List<List<String>> parts = List.of(List.of("a", "", "Mösting"), List.of("d", "e", "f"), List.of("g"));
        List<String> read = Spill.joined(parts.stream()
                .map(part -> new Spill(Long.MAX_VALUE)
                        .of(
                                part,
                                text -> text.getBytes(UTF_8),
                                bytes -> UTF_8.decode(bytes).toString()))
                .toList());
        assertThat(read).containsExactly("a", "", "Mösting", "d", "e", "f", "g");
        assertThat(read.get(2)).isNotSameAs(parts.getFirst().get(2));
    }
}
