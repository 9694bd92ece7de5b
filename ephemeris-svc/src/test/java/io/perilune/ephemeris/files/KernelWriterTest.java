package io.perilune.ephemeris.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelWriterTest {

    private static final Epoch START = Epoch.midnight(TimeScale.TDB, 40_500);
    private static final Span SPAN = new Span(START, START.plusDays(300));
    private static final TabulatedEphemeris TABLE =
            Propagator.integrate(Presets.named("de430"), SPAN, List.of(), _ -> {});

    /** Thirty pieces: 420 segments in the SPK and 30 in the PCK, where one record lists 25. */
    private static final KernelWriter MANY = new KernelWriter(
            TABLE,
            IntStream.range(0, 30)
                    .mapToObj(i -> new Span(START.plusDays(10 * i), START.plusDays(10 * i + 10)))
                    .toList(),
            "x".repeat(3000));

    @Test
    void jplephemListsAndEvaluatesMoreThan25Segments(@TempDir Path folder) throws Exception {
        Jplephem.Reading reading = Jplephem.read(MANY, folder, SPAN, 47.0 / 64);
        assertThat(reading.segments())
                .hasSize(420)
                .endsWith("2>299")
                .startsWith("0>1", "0>2", "0>3", "0>4", "0>5", "0>6", "0>7", "0>8", "0>9", "0>10", "3>301", "3>399");
        assertThat(reading.samples()).hasSize(409).allSatisfy(sample -> {
            Epoch time = sample.time();
            assertThat(sample.moonKm()
                            .distance(TABLE.state(Body.MOON, Body.EARTH, time).position()))
                    .isLessThan(1e-6);
            assertThat(sample.sunKm()
                            .distance(TABLE.state(Body.SUN, Body.SOLAR_SYSTEM_BARYCENTER, time)
                                    .position()))
                    .isLessThan(1e-6);
            assertThat(sample.angles()).containsExactly(TABLE.lunarAngles(time), within(1e-6 / 1738));
        });
    }

    @Test
    void everyBodyReadsBackWithinAMillimetreOrItsRoundOff() {
        Random random = new Random(1);
        for (KernelWriter writer : List.of(MANY, new KernelWriter(TABLE, ""))) {
            Ephemeris read = new FileEphemeris(
                    List.of(new InputFile("a.bsp", writer.spk()), new InputFile("a.bpc", writer.pck())));
            assertThat(read.family()).isEqualTo("DE430");
            assertThat(read.span()).isEqualTo(SPAN);
            for (int i = 0; i < 2000; i++) {
                Epoch time = i == 0 ? SPAN.end() : START.plusDays(300 * random.nextDouble());
                Body body = Body.values()[i % Body.values().length];
                StateVector expected = TABLE.state(body, Body.EARTH, time);
                StateVector found = read.state(body, Body.EARTH, time);
                assertThat(found.position().distance(expected.position()))
                        .as("%s", body)
                        .isLessThan(1e-6 + 1e-15 * expected.position().getNorm());
                assertThat(found.velocity().distance(expected.velocity()))
                        .as("%s", body)
                        .isLessThan(1e-9);
                assertThat(read.lunarAngles(time)).containsExactly(TABLE.lunarAngles(time), within(1e-6 / 1738));
            }
        }
    }

    @Test
    void aDamagedKernelIsReadOrRefusedButNeverCrashes() {
        Epoch time = START.plusDays(1);
        byte[] whole = new KernelWriter(TABLE, List.of(new Span(START, START.plusDays(3))), "")
                .spk()
                .array();
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 4000; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 10 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
            for (int i = 0; i < 20; i++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                Ephemeris read = new FileEphemeris(List.of(new InputFile("a.bsp", ByteBuffer.wrap(bytes))));
                assertThat(read.state(Body.MOON, Body.SUN, time).position().getNorm())
                        .isFinite();
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageStartingWith("a.bsp: ");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }

    @Test
    void theOtherByteOrderReadsTheSame() {
        ByteBuffer little = new KernelWriter(TABLE, "").pck().order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer big = ByteBuffer.wrap(little.array().clone());
        // The file record, one of comments, one with a single summary, one with its name, and then the data.
        IntStream.concat(IntStream.of(8, 12, 76, 80, 84), IntStream.range(0, 5).map(i -> 2048 + 40 + 4 * i))
                .forEach(at -> big.putInt(at, little.getInt(at)));
        IntStream.concat(IntStream.range(256, 261), IntStream.range(512, little.limit() / 8))
                .forEach(word -> big.putDouble(8 * word, little.getDouble(8 * word)));
        big.put(88, "BIG-IEEE".getBytes(US_ASCII));
        Epoch time = START.plusDays(123.4);
        assertThat(new FileEphemeris(List.of(new InputFile("a.bpc", big))).lunarAngles(time))
                .containsExactly(TABLE.lunarAngles(time), within(1e-9));
    }
}
