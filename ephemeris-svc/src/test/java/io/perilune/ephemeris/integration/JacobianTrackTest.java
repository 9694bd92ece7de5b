package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JacobianTrackTest {
    /** Each entry is compared with its own largest value. The parameters are those whose forces change fastest. */
    @ParameterizedTest
    @ValueSource(doubles = {0.125, -0.125})
    void everyStepIsNearTheJacobianEvaluatedThere(double stepDays) {
        Model model = Presets.named("de440");
        Jacobian jacobian = model.dynamics()
                .jacobian(
                        Set.of(),
                        List.of(Stream.of("moon.gravity.c66", "earth.gravity.j5", "emb.gm")
                                .map(model.registry()::named)
                                .toList()));
        JacobianTrack track = new JacobianTrack(model, jacobian, 2 * stepDays);
        IntegrationArc arc = new IntegrationArc(model, stepDays);
        double[][] exact = new double[801][jacobian.size()];
        double[][] tracked = new double[exact.length][jacobian.size()];
        for (int step = 0; step < exact.length + JacobianTrack.LAG; step++) {
            if (step < exact.length) {
                track.add(arc.state());
                track.evaluate(2 * stepDays * step, arc.state(), exact[step]);
                arc.advance();
                arc.advance();
            }
            if (step >= JacobianTrack.LAG) {
                track.at(step - JacobianTrack.LAG, tracked[step - JacobianTrack.LAG]);
            }
        }
        double worst = IntStream.range(0, jacobian.size())
                .mapToDouble(k -> IntStream.range(0, exact.length)
                                .mapToDouble(i -> Math.abs(tracked[i][k] - exact[i][k]))
                                .max()
                                .orElseThrow()
                        / Stream.of(exact)
                                .mapToDouble(row -> Math.abs(row[k]))
                                .max()
                                .orElseThrow())
                .max()
                .orElseThrow();
        Figures.report("an interpolated entry of the Jacobian errs by %.1e at worst", worst);
        assertThat(worst).isStrictlyBetween(0.0, 1e-6);
    }
}
