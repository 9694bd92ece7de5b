package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.Parallel;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Round-off and truncation together, over decades and centuries. */
class RoundOffTest {

    @Test
    void halvingTheStepMovesTheMoonByMillimetresInFiftyYears() {
        Model model = Presets.named("de430");
        List<Vector3D[]> runs = Parallel.map(2, halved -> {
            double step = Propagator.STEP_DAYS / (1 + halved);
            IntegrationArc arc = new IntegrationArc(model, step);
            // Every fourth day of the last year, since the difference changes around the orbit.
            Vector3D[] places = new Vector3D[90];
            for (int days = 4; days <= 18_264; days += 4) {
                for (int i = 0; i < 4 / step; i++) {
                    arc.advance();
                }
                places[days / 4 % places.length] = new Vector3D(Arrays.copyOf(arc.endAfter(0), 3));
            }
            return places;
        });

        double metres = IntStream.range(0, 90)
                .mapToDouble(i -> 1000 * Unit.KM_PER_AU * runs.get(0)[i].distance(runs.get(1)[i]))
                .max()
                .orElseThrow();
        Figures.report("halving the step moves the Moon by %.2f mm after 50 years", 1000 * metres);
        assertThat(metres).isLessThan(0.001);
    }

    @Test
    void de440OutTo1750AndBackClosesWithinACentimetre() {
        Model model = Presets.named("de440");
        Model back = Propagator.carry(
                Propagator.carry(model, TimeText.parse("1750-01-01 TDB"), _ -> {}), model.epoch(), _ -> {});
        double metres = 1000
                * Unit.KM_PER_AU
                * new Vector3D(Arrays.copyOf(back.initialState(), 3))
                        .distance(new Vector3D(Arrays.copyOf(model.initialState(), 3)));
        Figures.report("de440 out to 1750 and back closes within %.1f mm", 1000 * metres);
        assertThat(metres).isLessThan(0.01);
    }

    /** Forty digits of plain decimal arithmetic are the outside value. */
    @Test
    void theCentralForceHasThirtyDigits() {
        MathContext digits = new MathContext(40);
        Random random = new Random(1971);
        for (int trial = 0; trial < 100; trial++) {
            double[] r = random.doubles(3, -2e-3, 2e-3).toArray();
            double[] others = random.doubles(3, -1e-6, 1e-6).toArray();
            Remainders remainders = new Remainders(3);
            Arrays.setAll(remainders.positions, i -> Math.ulp(r[i]) * random.nextDouble(-0.5, 0.5));
            double[] sum = others.clone();

            CentralForce.add(9e-10, r, sum, remainders);

            List<BigDecimal> whole = IntStream.range(0, 3)
                    .mapToObj(i -> new BigDecimal(r[i]).add(new BigDecimal(remainders.positions[i])))
                    .toList();
            BigDecimal squared = whole.stream().map(x -> x.pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add);
            BigDecimal scale = new BigDecimal(9e-10).divide(squared.multiply(squared.sqrt(digits)), digits);
            for (int i = 0; i < 3; i++) {
                BigDecimal error = new BigDecimal(others[i])
                        .subtract(scale.multiply(whole.get(i)))
                        .subtract(new BigDecimal(sum[i]))
                        .subtract(new BigDecimal(remainders.accelerations[i]));
                assertThat(error.abs().doubleValue()).isLessThan(1e-30 * 9e-10 / squared.doubleValue());
            }
        }
    }
}
