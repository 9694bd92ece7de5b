package io.perilune.estimator.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseTest {

    /** SIMULATED nights of eight ranges, half in each colour. The tolerances are about three standard errors. */
    @Test
    void theScalesTheFloorsAndTheSharedErrorAreFound() {
        Random random = new Random(1);
        double[] scales = {2, 0.7};
        double[] floors = {0.004, 0.010};
        List<Noise.Session> nights = new ArrayList<>();
        for (int night = 0; night < 1000; night++) {
            double shared = 0.011 * random.nextGaussian();
            nights.add(new Noise.Session(
                    IntStream.range(0, 8)
                            .mapToObj(i -> {
                                double stated = 0.001 * Math.pow(30, random.nextDouble());
                                return new Noise.Sample(
                                        shared
                                                + Math.hypot(scales[i % 2] * stated, floors[i % 2])
                                                        * random.nextGaussian(),
                                        stated,
                                        i % 2);
                            })
                            .toList(),
                    0));
        }

        Noise found = Noise.of(nights, 2);

        assertThat(found.shared()).isCloseTo(0.011, withinPercentage(8));
        for (int colour = 0; colour < 2; colour++) {
            assertThat(found.scales().get(colour)).isCloseTo(scales[colour], withinPercentage(15));
            assertThat(found.floors().get(colour)).isCloseTo(floors[colour], withinPercentage(20));
        }
    }
}
