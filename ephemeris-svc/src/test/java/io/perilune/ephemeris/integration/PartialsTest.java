package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.text.Glob;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Walks the registry: the variational equations of every adjustable parameter against central
 * differences of whole integrations, over a year around the epoch. The preset de440 is checked for those that de430 lacks.
 */
class PartialsTest {

    private static final Model MODEL = Presets.named("de430");
    private static final Span YEAR =
            new Span(MODEL.epoch().plusDays(-100), MODEL.epoch().plusDays(266));
    private static final double LUNAR_RADIUS_KM = 1738;

    /** Steps are sized to move the Moon this far: well above round-off, and well inside the linear range. */
    private static final double DISPLACEMENT_KM = 0.1;

    /** Weights of the central difference of sixth order, at one, two and three steps. */
    private static final double[] STENCIL = {3.0 / 4, -3.0 / 20, 1.0 / 60};

    /**
     * A day's change in a delay of the Earth's tides moves the Moon by as little as 15 cm in a year, which
     * round-off would blur. The tides are therefore made 1,000 times stronger for the five delays.
     */
    private static final Model STRONG_TIDES =
            MODEL.with("earth.tide.k20", 335).with("earth.tide.k21", 320).with("earth.tide.k22", 320);

    /** The equations are far from linear in these, so their steps stay small even if the Moon hardly moves. */
    private static final Map<String, Double> LARGEST_STEPS = Map.of(
            "moon.gravity.j2", 1e-5,
            "moon.core.inertia", 1.5e-4,
            "moon.core.flattening", 2e-3,
            "moon.core.friction", 5e-7,
            "moon.core_spin.?", 0.1,
            "*.tide.*delay*", 0.1,
            "earth.pole.*", 500.0);

    private record Group(Model model, Parameter.Reach reach) {}

    @TestFactory
    Stream<DynamicTest> everyPartialAgreesWithCentralDifferences() {
        // Each reach apart, so that the parameters of the Moon alone are tested with the equations that they get alone.
        Map<Group, List<Parameter>> groups = MODEL.registry().all().stream()
                .filter(Parameter::adjustable)
                .collect(Collectors.groupingBy(
                        parameter -> new Group(
                                new Glob("earth.tide.*delay?").matches(parameter.name()) ? STRONG_TIDES : MODEL,
                                parameter.reach()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Model de440 = Presets.named("de440");
        de440.registry().all().stream()
                .filter(parameter -> parameter.adjustable() && !MODEL.values().containsKey(parameter.name()))
                .forEach(
                        parameter -> groups.computeIfAbsent(new Group(de440, parameter.reach()), _ -> new ArrayList<>())
                                .add(parameter));
        return groups.entrySet().stream().flatMap(group -> {
            Model model = group.getKey().model;
            Ephemeris varied = Propagator.integrate(model, YEAR, group.getValue(), _ -> {});
            return group.getValue().stream()
                    .map(parameter -> DynamicTest.dynamicTest(parameter.name(), () -> check(model, varied, parameter)));
        });
    }

    private static void check(Model model, Ephemeris varied, Parameter parameter) {
        int column = 6 * varied.partialNames().indexOf(parameter.name());
        double[] analytic = sample(time -> Arrays.copyOfRange(varied.partials(time), column, column + 6));
        double step = LARGEST_STEPS.entrySet().stream()
                .filter(limit -> new Glob(limit.getKey()).matches(parameter.name()))
                .map(Map.Entry::getValue)
                .reduce(DISPLACEMENT_KM / largest(analytic), Math::min);
        double[] difference = analytic.clone();
        for (int k = 1; k <= STENCIL.length; k++) {
            double[] ahead = shifted(model, parameter, k * step);
            double[] behind = shifted(model, parameter, -k * step);
            for (int i = 0; i < difference.length; i++) {
                difference[i] -= STENCIL[k - 1] * (ahead[i] - behind[i]) / step;
            }
        }
        double error = largest(difference) / largest(analytic);
        Figures.report("partial for %s against differences: %.1e", parameter.name(), error);
        assertThat(error).isLessThan(1e-5);
    }

    private static double[] shifted(Model model, Parameter parameter, double shift) {
        Ephemeris run = Propagator.integrate(
                model.with(parameter.name(), model.value(parameter) + shift), YEAR, List.of(), _ -> {});
        return sample(time -> DoubleStream.concat(
                        Arrays.stream(run.state(Body.MOON, Body.EARTH, time)
                                .position()
                                .toArray()),
                        Arrays.stream(run.lunarAngles(time)))
                .toArray());
    }

    /** The position and the angles every day, the angles as distances at the surface. */
    private static double[] sample(Function<Epoch, double[]> sixValues) {
        return IntStream.rangeClosed(0, (int) YEAR.days())
                .mapToObj(day -> sixValues.apply(YEAR.start().plusDays(day)))
                .flatMapToDouble(
                        six -> IntStream.range(0, 6).mapToDouble(i -> i < 3 ? six[i] : LUNAR_RADIUS_KM * six[i]))
                .toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
