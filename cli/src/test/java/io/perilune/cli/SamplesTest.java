package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.preset.AsteroidTable;
import io.perilune.ephemeris.preset.Presets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each sample of other people's formats is read, or refused with what it is. */
class SamplesTest {
    /** By the start of the file's name. Those that are read give no cause. */
    private static final Map<String, String> CAUSES = Map.ofEntries(
            Map.entry("OEM", "which is not the Sun"),
            Map.entry("TDMExample2", "RECEIVE_DELAY_1 is not supported"),
            Map.entry("TDMExample4", "is not supported"),
            Map.entry("TDMExample6", "is not supported"),
            Map.entry("kplo", "one-way"),
            Map.entry("apollo15_cpf", "(CPF)"),
            Map.entry("big_endian", "is garbled"),
            Map.entry("pck2", "not the Moon's principal axes"),
            Map.entry("moon_080317", "text kernel"),
            Map.entry("moon_de440_200625", "text kernel"),
            Map.entry("testpo", "test points"),
            Map.entry("header", "needs its ASCII files"),
            Map.entry("ascp", "header"));

    static Stream<Path> samples() throws IOException {
        return Stream.concat(Files.walk(SharedFiles.dataPath("jpl")), Files.walk(SharedFiles.dataPath("formats")))
                .filter(Files::isRegularFile)
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isReadOrNamed(Path file) {
        String name = file.getFileName().toString();
        Optional<String> cause =
                CAUSES.keySet().stream().filter(name::startsWith).findFirst().map(CAUSES::get);
        if (name.matches("TDM.*|kplo.*")) {
            Run.of("residuals", "--model", "de430", file).assertRefused(name + ":", cause.orElseThrow());
        } else if (name.startsWith("de430ic")) {
            assertThat(AsteroidTable.into(Presets.named("de430"), Inputs.read(file))
                            .values()
                            .size())
                    .isGreaterThan(343 * 7);
        } else if (cause.isPresent()) {
            Run.of("state", "--ephemeris", file, "--at", "2000-01-01 TDB").assertRefused(name + ":", cause.get());
        } else {
            assertThat(new FileEphemeris(List.of(Inputs.read(file))).bytes()).isPositive();
        }
    }
}
