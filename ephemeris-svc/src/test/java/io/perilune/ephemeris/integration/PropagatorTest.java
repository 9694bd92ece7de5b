package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.SharedFiles;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropagatorTest {

    private static final Model MODEL = Presets.named("de430");
    private static final Epoch EPOCH = MODEL.epoch();

    @Test
    void anEndBetweenStepsClosesAsWellAsAnyOther() {
        List<Double> closures = Parallel.map(3, i -> {
            double days = new double[] {41_161.355954, 43_219.423752, 45_380.394939}[i];
            Model back = Propagator.carry(Propagator.carry(MODEL, EPOCH.plusDays(days), _ -> {}), EPOCH, _ -> {});
            return 1000 * moon(back).distance(moon(MODEL));
        });
        Figures.report("out and back over 113, 118 and 124 years closes within %s m", closures);
        assertThat(closures).allSatisfy(metres -> assertThat(metres).isLessThan(0.02));
    }

    @Test
    void aModelCarriedToAnotherEpochGivesTheSameMoonOnBothSides() {
        Span span = new Span(EPOCH.plusDays(-50), EPOCH.plusDays(400));
        Ephemeris direct = Propagator.integrate(MODEL, span, List.of(), _ -> {});
        Model later = Propagator.carry(MODEL, EPOCH.plusDays(200).plusSeconds(1234.56789), _ -> {});
        Ephemeris carried = Propagator.integrate(later, span, List.of(), _ -> {});
        for (Epoch time : List.of(span.start(), later.epoch(), span.end())) {
            Vector3D expected = direct.state(Body.MOON, Body.EARTH, time).position();
            assertThat(carried.state(Body.MOON, Body.EARTH, time).position().distance(expected))
                    .isLessThan(5e-7);
            assertThat(carried.lunarAngles(time)).containsExactly(direct.lunarAngles(time), within(1e-11));
        }
    }

    /** A span on both sides of the epoch has one arc for both groups, and a span on one side has an arc for each. */
    @ParameterizedTest
    @ValueSource(strings = {"moon.state.x moon.tide.delay", "moon.spin.x emb.gm"})
    void groupsOnOneArcHaveThePartialsThatTheyHaveApart(String firstGroup) {
        List<Parameter> parameters = Stream.of((firstGroup + " gravity.g_dot_over_g gravity.beta").split(" "))
                .map(MODEL.registry()::named)
                .toList();
        Epoch end = EPOCH.plusDays(300);
        double[] together = Propagator.integrate(MODEL, new Span(EPOCH.plusDays(-300), end), parameters, _ -> {})
                .partials(end);
        double[] apart = Propagator.integrate(MODEL, new Span(EPOCH, end), parameters, _ -> {})
                .partials(end);
        for (int i = 0; i < 6 * parameters.size(); i += 3) {
            Vector3D expected = new Vector3D(Arrays.copyOfRange(apart, i, i + 3));
            assertThat(new Vector3D(Arrays.copyOfRange(together, i, i + 3)).distance(expected))
                    .as(parameters.get(i / 6).name())
                    .isLessThan(1e-6 * expected.getNorm());
        }
    }

    @Test
    void theTableGivesJplsInitialVelocityBack() {
        // XDM, YDM and ZDM of DE430, in au/day.
        Vector3D expected = new Vector3D(0.0006010848156142237, -0.0001674454691576498, -8.556214140094871e-05)
                .scalarMultiply(149_597_870.7 / 86_400);
        Ephemeris table = Propagator.integrate(MODEL, new Span(EPOCH, EPOCH), List.of(), _ -> {});
        assertThat(table.state(Body.MOON, Body.EARTH, EPOCH).velocity().distance(expected))
                .isLessThan(1e-10);
    }

    @Test
    void aMicrosecondMovesTheMoonByItsVelocity() {
        Epoch time = EPOCH.plusDays(3000.3);
        Ephemeris table = Propagator.integrate(MODEL, new Span(time, time.plusDays(1)), List.of(), _ -> {});
        StateVector now = table.state(Body.MOON, Body.EARTH, time);
        Vector3D moved = table.state(Body.MOON, Body.EARTH, time.plusSeconds(1e-6))
                .position()
                .subtract(now.position());
        assertThat(moved.distance(now.velocity().scalarMultiply(1e-6))).isLessThan(1e-3 * moved.getNorm());
    }

    @ParameterizedTest
    @CsvSource({"moon.state.vx, 0", "moon.core.inertia, 0", "emb.mass_ratio, -1", "moon.angle.theta, 0", "sun.gm, 1e300"
    })
    void valuesThatCannotBeIntegratedAreRefused(String name, double value) {
        assertThatThrownBy(() -> Propagator.integrate(
                        MODEL.with(name, value), new Span(EPOCH, EPOCH.plusDays(30)), List.of(), _ -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("breaks down at 1969-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de430", "slade1971"})
    void elementsAndCoordinatesGiveTheSameStart(String preset) {
        Model model = Presets.named(preset);
        Model other = model.withElements(!model.registry().state().elements());
        for (Model form : List.of(model, other)) {
            assertThat(form.values().keySet())
                    .containsExactlyInAnyOrderElementsOf(
                            form.registry().all().stream().map(Parameter::name).toList());
        }
        assertThat(other.initialState()).containsExactly(model.initialState(), within(1e-14));
    }

    @Test
    void planetsFromAFileAreJplsAndMoveTheMoonByLittle() {
        Ephemeris jpl = new FileEphemeris(List.of(SharedFiles.data("jpl/de430_1990-2030.bin")));
        Model model = Propagator.carry(MODEL, TimeText.parse("1991-01-01 TDB"), _ -> {});
        Span span = new Span(model.epoch().plusDays(-100), model.epoch().plusDays(700.3));
        Ephemeris own = Propagator.integrate(model, span, List.of(), _ -> {});
        Ephemeris read = Propagator.integrate(model.withPlanets(jpl), span, List.of(), _ -> {});
        ToDoubleFunction<Ephemeris> venusError = ephemeris -> ephemeris
                .state(Body.VENUS, Body.SUN, span.end())
                .position()
                .distance(jpl.state(Body.VENUS, Body.SUN, span.end()).position());
        assertThat(venusError.applyAsDouble(read)).isLessThan(1e-6);
        assertThat(venusError.applyAsDouble(own)).isGreaterThan(1e-2);
        assertThat(read.state(Body.MOON, Body.EARTH, span.end())
                        .position()
                        .distance(own.state(Body.MOON, Body.EARTH, span.end()).position()))
                .isLessThan(0.005);
        assertThatThrownBy(() -> Propagator.integrate(MODEL.withPlanets(jpl), span, List.of(), _ -> {}))
                .hasMessageContaining("is outside the ephemeris");
    }

    private static Vector3D moon(Model model) {
        return new Vector3D(Arrays.copyOf(model.initialState(), 3)).scalarMultiply(Unit.KM_PER_AU);
    }

    @Test
    void aSpanBeyondReachIsRefusedWithNothingIntegrated() {
        assertThatThrownBy(() -> Propagator.check(
                        MODEL, new Span(EPOCH, TimeText.parse("9019-01-01 TDB")), List.of(), MemoryBudget.UNLIMITED))
                .hasMessageContaining("more than 3000 years");
        assertThatThrownBy(() -> Propagator.check(
                        MODEL, new Span(EPOCH, EPOCH.plusDays(36_525)), List.of(), new MemoryBudget(10 << 20)))
                .hasMessageContaining("this server allows 5 MB");
    }
}
