package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StormerCowellTest {

    /** A Kepler orbit of unit size and eccentricity 0.1, and beside it y' = -y / 500. */
    private static final Equations KEPLER = (_, state, derivatives, _) -> {
        double[] x = state.positions;
        double cubed = Math.pow(x[0] * x[0] + x[1] * x[1], 1.5);
        derivatives[0] = -x[0] / cubed;
        derivatives[1] = -x[1] / cubed;
        derivatives[2] = -state.rates[2] / 500;
    };

    @ParameterizedTest
    @ValueSource(doubles = {1.0 / 32, -1.0 / 32})
    void itFollowsKeplersEquationForAHundredOrbits(double step) {
        double e = 0.1;
        State start = new State(2, 3);
        start.set(new double[] {1 - e, 0, 0, Math.sqrt((1 + e) / (1 - e)), 1});
        Starter.Part before = new Starter.Part(KEPLER, new State(2, 3));
        before.state().set(start.flat());
        List<double[]> past = new ArrayList<>();
        for (int j = 0; j <= 11; j++) {
            past.add(before.derivatives(0));
            Starter.advance(List.of(before), 0, -step);
        }
        StormerCowell integrator = new StormerCowell(KEPLER, start, step, past);
        int steps = 20_000;
        for (int i = 0; i < steps; i++) {
            integrator.advance();
        }
        double mean = steps * step;
        double eccentric = mean;
        for (int i = 0; i < 30; i++) {
            eccentric = mean + e * Math.sin(eccentric);
        }
        assertThat(start.positions)
                .containsExactly(
                        new double[] {Math.cos(eccentric) - e, Math.sqrt(1 - e * e) * Math.sin(eccentric)},
                        within(1e-9));
        assertThat(start.rates[2]).isCloseTo(Math.exp(-mean / 500), within(1e-14));
    }

    @Test
    void aStepWithPartialsAllocatesNothing() {
        Model model = Presets.named("de430");
        IntegrationArc arc = new IntegrationArc(model, 0.125);
        PartialsArc partials =
                new PartialsArc(model, List.of(model.registry().all().subList(0, 20)), 0.125, (_, _, _) -> {});
        com.sun.management.ThreadMXBean threads =
                java.lang.management.ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
        arc.expect(Integer.MAX_VALUE);
        partials.expect(Integer.MAX_VALUE);
        partials.follow(arc);
        arc.advance();
        long before = threads.getCurrentThreadAllocatedBytes();
        int steps = 2000;
        for (int i = 0; i < steps; i++) {
            partials.follow(arc);
            arc.advance();
        }
        // The smallest object takes 16 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(steps);
    }
}
