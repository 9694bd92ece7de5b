package io.perilune.ephemeris.thesis;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.Parallel;
import io.perilune.common.Thesis;
import io.perilune.common.text.Glob;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Walks the registry of slade1971, in both forms of its initial conditions: the variational equations against
 * central differences of whole integrations over a year, for the Moon and for the planets that a parameter moves.
 */
class Table5ThesisTest {

    private static final Model PRESET = Presets.named("slade1971");
    private static final Span YEAR =
            new Span(PRESET.epoch().plusDays(-100), PRESET.epoch().plusDays(266));
    private static final List<Pair> PLANETS = Stream.of(Body.SUN, Body.MERCURY, Body.VENUS, Body.MARS)
            .map(body -> new Pair(body, Body.EARTH))
            .toList();
    private static final Map<Integer, Double> STENCIL =
            Map.of(1, 3.0 / 4, 2, -3.0 / 20, 3, 1.0 / 60, -1, -3.0 / 4, -2, 3.0 / 20, -3, -1.0 / 60);

    /** The thesis's rows, with its figures for position and velocity, and then the parameters that it did not check. */
    private static final List<List<String>> ROWS = List.of(
            List.of("moon.elements.*", "8e-5, 2e-4"),
            List.of("moon.state.*", "8e-5, 2e-4"),
            List.of("emb.reciprocal_mass", "1e-5, 5e-4"),
            List.of("emb.mass_ratio", "2e-5, 5e-5"),
            List.of("relativity.*", "7e-5, 4e-4"),
            List.of("tide.*", "5e-5, 8e-5"),
            List.of("gravity.*", "9e-5, 2e-4"),
            List.of("*", "not checked"));

    private static final double PLANETS_KM = 10_000;

    /** Steps move the Moon by a kilometre or the planets by 10,000, unless the equations would then be far from linear. */
    private static final Map<String, Double> LARGEST_STEPS =
            Map.of("tide.*", 0.15, "mercury.reciprocal_mass", 3e5, "emb.reciprocal_mass", 300.0, "emb.mass_ratio", 2.0);

    @Test
    void everyPartialAgreesWithCentralDifferences() {
        Map<String, double[]> errors = new TreeMap<>();
        for (Model model : List.of(PRESET, PRESET.withElements(false))) {
            Map<Parameter.Reach, List<Parameter>> byReach = model.registry().all().stream()
                    .filter(Parameter::adjustable)
                    .collect(Collectors.groupingBy(Parameter::reach));
            byReach.values().forEach(parameters -> {
                Ephemeris varied = Propagator.integrate(model, YEAR, parameters, _ -> {});
                List<double[]> found = Parallel.map(parameters.size(), i -> errors(model, varied, parameters.get(i)));
                IntStream.range(0, found.size())
                        .forEach(i -> errors.merge(parameters.get(i).name(), found.get(i), Table5ThesisTest::larger));
            });
        }
        errors.forEach(
                (name, error) -> Figures.report("slade1971 partial for %s: %.1e, %.1e", name, error[0], error[1]));
        Map<String, double[]> left = new TreeMap<>(errors);
        for (List<String> row : ROWS) {
            List<String> names =
                    left.keySet().stream().filter(new Glob(row.get(0))::matches).toList();
            double[] worst = names.stream()
                    .map(left::remove)
                    .reduce(Table5ThesisTest::larger)
                    .orElseThrow();
            Thesis.row(
                    30,
                    "Table 5, position and velocity: "
                            + (row.get(0).equals("*") ? "the other " + names.size() : "`" + row.get(0) + "`"),
                    row.get(1),
                    "%.0e, %.0e",
                    worst[0],
                    worst[1]);
        }
        assertThat(errors)
                .allSatisfy((name, error) ->
                        assertThat(Math.max(error[0], error[1])).as(name).isLessThan(1e-5));
    }

    private static double[] errors(Model model, Ephemeris varied, Parameter parameter) {
        int column = 3 * varied.partialNames().indexOf(parameter.name());
        List<List<Pair>> judged = new ArrayList<>(List.of(List.of(new Pair(Body.MOON, Body.EARTH))));
        if (parameter.reach().compareTo(Parameter.Reach.EARTH_ORBIT) > 0) {
            judged.add(PLANETS);
        }
        Function<List<Pair>, double[]> analytic = pairs -> sample(
                pairs,
                (pair, time) ->
                        Arrays.copyOfRange(varied.partials(List.of(pair), time).getFirst(), column, column + 3));
        double longest = LARGEST_STEPS.entrySet().stream()
                .filter(limit -> new Glob(limit.getKey()).matches(parameter.name()))
                .map(Map.Entry::getValue)
                .reduce(PLANETS_KM / largest(analytic.apply(PLANETS), 0), Math::min);
        double[] worst = {0, 0};
        for (List<Pair> pairs : judged) {
            double[] expected = analytic.apply(pairs);
            double step = Math.min(longest, pairs.equals(PLANETS) ? longest : 1 / largest(expected, 0));
            // Mercury and Venus cannot move the Moon by more than round-off hides.
            if (pairs.equals(PLANETS) || !parameter.name().matches("(mercury|venus)\\..*")) {
                double[] difference = expected.clone();
                double[] centre = positions(model, pairs);
                STENCIL.forEach((steps, weight) -> {
                    double[] shifted =
                            positions(model.with(parameter.name(), model.value(parameter) + steps * step), pairs);
                    Arrays.setAll(difference, i -> difference[i] - weight * (shifted[i] - centre[i]) / step);
                });
                int day = 3 * pairs.size();
                worst = larger(worst, new double[] {
                    largest(difference, 0) / largest(expected, 0), largest(difference, day) / largest(expected, day)
                });
            }
        }
        return worst;
    }

    private static double[] positions(Model model, List<Pair> pairs) {
        Ephemeris run = Propagator.integrate(model, YEAR, List.of(), _ -> {});
        return sample(
                pairs,
                (pair, time) ->
                        run.state(pair.body(), pair.center(), time).position().toArray());
    }

    private static double[] sample(List<Pair> pairs, BiFunction<Pair, Epoch, double[]> vector) {
        return IntStream.range(0, (int) YEAR.days())
                .boxed()
                .flatMap(day -> pairs.stream()
                        .map(pair -> vector.apply(pair, YEAR.start().plusDays(day + 0.3))))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Of the values, or with a lag of one day's values, of their changes: the mean velocity over each day. */
    private static double largest(double[] values, int lag) {
        return IntStream.range(lag, values.length)
                .mapToDouble(i -> Math.abs(values[i] - (lag == 0 ? 0 : values[i - lag])))
                .max()
                .orElseThrow();
    }

    private static double[] larger(double[] a, double[] b) {
        return new double[] {Math.max(a[0], b[0]), Math.max(a[1], b[1])};
    }
}
