package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.Parallel;
import io.perilune.common.Thesis;
import io.perilune.common.text.Glob;
import io.perilune.proto.type.v1.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Walks the registries of slade1971 and the reduction: every partial of every observable against central differences, over a year. */
class Table6ThesisTest {

    private static final String MODEL = """
            model: {preset: slade1971}
            earth_orientation: {none: true}
            reduction:
              time: {conventions: newcomb, knots: [1967-06-01, 1968-06-01, 1969-06-01]}
              effects_off: [horizon]
            simulation:
              campaigns:
                - <<: &year {from: 1968-02-01, to: 1969-02-01, interval_hours: 211, station: HAYSTACK, min_elevation_deg: 15, sigma: 1.0e-6, count: 8}
            """;

    /** The first line of each goes on from the last line of the model. */
    private static final Map<String, String> CAMPAIGNS = Map.of(
            "the Moon", """
                  series: centre
                  kind: transit
                  targets: [MOON]
                - {<<: *year, series: first, kind: right_ascension, targets: [MOON], columns: {point: first_limb}}
                - {<<: *year, series: second, kind: transit, targets: [MOON], columns: {at: second_limb}}
                - {<<: *year, series: north, kind: declination, targets: [MOON], columns: {point: north_limb, origin: station}}
                - {<<: *year, series: crater, kind: transit, targets: [MOON], columns: {point: mosting_a}}
                - {<<: *year, series: timed, kind: transit, targets: [MOON], columns: {at: time, origin: station}}
                - {<<: *year, series: delay, kind: radar_delay, targets: [MOON], columns: {transmitter: ARECIBO}}
                - {<<: *year, series: doppler, kind: radar_doppler, targets: [MOON], columns: {frequency_hz: 7.84e9}}
                - {<<: *year, series: stars, kind: occultation}
                - {<<: *year, series: counted, kind: counted_doppler, station: 11DSPION, targets: [SURVEYOR7, SURVEYOR1],
                   columns: {frequency_hz: 2.118e9, count_s: 300, transmitter: 12DSECHO, electrons_m2: 3e17}}
            """,
            "the Sun and planets", """
                  series: centre
                  kind: transit
                  targets: [SUN, MERCURY, VENUS, MARS]
                - {<<: *year, series: limb, kind: declination, targets: [SUN, VENUS], columns: {point: south_limb, origin: station}}
                - {<<: *year, series: delay, kind: radar_delay, targets: [MERCURY, VENUS]}
                - {<<: *year, series: doppler, kind: radar_doppler, targets: [MERCURY, VENUS], columns: {frequency_hz: 7.84e9}}
            """);

    /** The thesis's rows with their worst figures, and then the parameters that it did not check. */
    private static final List<List<String>> ROWS = List.of(
            List.of("moon.elements.*", "3e-4"),
            List.of("emb.reciprocal_mass", "1e-4"),
            List.of("emb.mass_ratio", "3e-4"),
            List.of("relativity.*", "9e-5"),
            List.of("tide.*", "4e-5"),
            List.of("gravity.*", "7e-5"),
            List.of("lander.*", "3e-5"),
            List.of("station.*", "4e-5"),
            List.of("*", "not checked"));

    private final Map<String, Double> worst = new TreeMap<>();
    private final Map<String, Double> all = new TreeMap<>();
    private final List<String> weak = new ArrayList<>();

    /** The tide and two of the masses need thirty years from the epoch to show. */
    @Test
    void everyPartialAgreesWithCentralDifferences() {
        CAMPAIGNS.forEach((what, campaigns) -> {
            boolean lunar = what.equals("the Moon");
            // Mercury and Venus cannot move the Moon, nor the Moon's own parameters a planet, by more than round-off
            // hides.
            Predicate<String> moves = name ->
                    lunar ? !name.matches("(mercury|venus).*") : !name.matches("(moon|earth|tide).*|relativity.lambda");
            Predicate<String> slow = name ->
                    name.matches("tide.*|emb.mass_ratio|mercury.reciprocal_mass") && (lunar || !name.startsWith("emb"));
            Predicate<String> polar = name -> name.matches("station.*z");
            compare(what, new Differences(Jobs.parse(MODEL + campaigns), moves.and(slow.negate()), polar.negate()));
            // A station's partials leave out that its tide changes with its place, by 5e-8 of the move. That is more
            // than
            // a part in 100,000 of what z does to a right ascension, which is next to nothing.
            compare(
                    what,
                    new Differences(
                            Jobs.parse(MODEL.replace("[horizon]", "[horizon, solid_tides]") + campaigns),
                            _ -> false,
                            polar));
            compare(
                    what,
                    new Differences(
                            Jobs.parse(MODEL.replace("slade1971", "slade1971, epoch: 1938-01-01") + campaigns),
                            moves.and(slow),
                            _ -> false));
        });
        Thesis.row(
                32,
                "Table 6: pairs of a parameter and an observable",
                "36 checked",
                "%d; %d more are too weak to judge, and agree to round-off",
                all.size(),
                weak.size());
        Figures.report("partials that agree only to round-off: %s", weak);
        assertThat(weak).hasSizeLessThan(all.size() / 25);
        for (List<String> row : ROWS) {
            List<String> names = worst.keySet().stream()
                    .filter(new Glob(row.get(0))::matches)
                    .toList();
            Thesis.row(
                    31,
                    "Table 6, the worst observable: "
                            + (row.get(0).equals("*") ? "the other " + names.size() : "`" + row.get(0) + "`"),
                    row.get(1),
                    "%.0e",
                    names.stream().map(worst::remove).reduce(Math::max).orElseThrow());
        }
        assertThat(all)
                .hasSizeGreaterThan(500)
                .allSatisfy((what, error) -> assertThat(error).as(what).isLessThan(1e-5));
    }

    private void compare(String what, Differences differences) {
        try (differences) {
            List<Parameter> parameters = differences.parameters();
            var errors = Parallel.map(
                    parameters.size(),
                    i -> differences.errors(
                            parameters.get(i), displacements(what.equals("the Moon")), longestStep(parameters.get(i))));
            for (int i = 0; i < errors.size(); i++) {
                String name = parameters.get(i).getName();
                errors.get(i).forEach((kind, miss) -> {
                    String pair = name + " in " + kind + " of " + what;
                    if (miss.relative() >= 1e-5 && miss.overStep() < roundOff(kind, what.equals("the Moon"))) {
                        weak.add(pair);
                    } else {
                        worst.merge(name, miss.relative(), Math::max);
                        all.put(pair, miss.relative());
                    }
                });
            }
        }
    }

    /** What round-off alone does to a difference: a micrometre of the Moon, or 0.1 mm of a planet. */
    private static double roundOff(String kind, boolean lunar) {
        return switch (kind) {
            case "radar_delay" -> lunar ? 1e-14 : 1e-12;
            case "radar_doppler" -> lunar ? 2e-7 : 2e-4;
            default -> 1e-8;
        };
    }

    /** Each is some kilometres of the Moon or 100,000 of a planet. */
    private static Map<String, Double> displacements(boolean lunar) {
        double km = lunar ? 10 : 100_000;
        return Map.of(
                "right_ascension",
                lunar ? 10.0 : 100.0,
                "declination",
                lunar ? 10.0 : 100.0,
                "radar_delay",
                km * 7e-6,
                "radar_doppler",
                lunar ? 10.0 : 10_000.0,
                "counted_doppler",
                3.0,
                "disappearance",
                10.0,
                "reappearance",
                10.0);
    }

    /** The models are far from linear in these, or refuse a place that is far from the surface. */
    private static double longestStep(Parameter parameter) {
        return Stream.of(
                        Map.entry("station.*.v?", 200.0),
                        Map.entry("station.*", 5000.0),
                        Map.entry("earth.tide.?2", 10_000.0),
                        Map.entry("lander.*", 5000.0),
                        Map.entry("crater.*", 10_000.0),
                        Map.entry("tide.*", 0.2),
                        Map.entry("emb.reciprocal_mass", 100.0),
                        Map.entry("mercury.reciprocal_mass", 2e5),
                        Map.entry("emb.mass_ratio", 1.0),
                        Map.entry("delta_t.*", 100.0),
                        Map.entry("seasonal.*", 10.0),
                        Map.entry("*.elements.?", parameter.getUnit().equals("deg") ? 0.3 : 1e-3),
                        Map.entry("*.elements.*", 0.3))
                .filter(limit -> new Glob(limit.getKey()).matches(parameter.getName()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
