package io.perilune.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void itWritesWhatAFormatDoes() {
        Random random = new Random(1);
        DoubleStream.concat(
                        DoubleStream.of(
                                0,
                                -0.0,
                                0.5,
                                0.000005,
                                -0.000004,
                                1.005,
                                0.125,
                                999.9999999,
                                1e20,
                                Double.NaN,
                                Double.NEGATIVE_INFINITY),
                        DoubleStream.generate(() -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 10)))
                                .limit(5000))
                .forEach(value -> IntStream.of(2, 5, 8)
                        .forEach(decimals -> assertThat(Decimals.fixed(value, decimals))
                                .isEqualTo(String.format(Locale.ROOT, "%." + decimals + "f", value))));
    }
}
