package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.Parallel;
import io.perilune.proto.type.v1.Parameter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/**
 * Walks the reduction's registry, but for the Deep Space Network: each partial of a laser range against central differences, over a year of
 * simulated ranges to every reflector. The ephemeris service walks the model's registry; a few of its
 * parameters here show that their partials are carried through to the range.
 */
class RangePartialsTest {

    private static final String JOB = """
            model: {preset: de430}
            earth_orientation: {none: true}
            reduction:
              biases: [{station: MCDONALD, name: late, from: 1969-07-15}]
              station_motion: [{station: MCDONALD, wave: M2}, {station: WETTZELL, name: step, from: 1969-07-15}]
              eop_corrections: [{name: slow, period_days: 430}]
              librations: [{name: tilt, axis: y, argument: F - l}]
              pressure_loading: [{station: MCDONALD, reference_hpa: 700}]
            simulation:
              campaigns:
                - &year {series: mcd, station: MCDONALD, targets: [APOLLO11, APOLLO14, APOLLO15, LUNOKHOD1, LUNOKHOD2],
                         from: 1969-01-01, to: 1970-01-01, interval_hours: 97, min_elevation_deg: 10, sigma: 0.02}
                - {<<: *year, series: wettzell, station: WETTZELL}
            """;

    @Test
    void everyPartialAgreesWithCentralDifferences() {
        try (Differences differences = new Differences(
                Jobs.parse(JOB),
                name -> name.matches("moon\\.(state|angle|spin|tide).*|emb.*|earth.tide.k22|gravity.gamma"),
                name -> !name.contains("DSS-"))) {
            Map<String, Double> errors = new ConcurrentHashMap<>();
            Parallel.map(differences.parameters().size(), i -> {
                Parameter parameter = differences.parameters().get(i);
                Map<String, Differences.Miss> byKind = differences.errors(
                        parameter,
                        Map.of("laser_range", 30.0),
                        parameter.getUnit().equals("day") ? 0.3 : Double.POSITIVE_INFINITY);
                byKind.values().forEach(error -> errors.put(parameter.getName(), error.relative()));
                return byKind;
            });
            Figures.report(
                    "range partials against differences: %d parameters, %.1e at worst",
                    errors.size(), Collections.max(errors.values()));
            assertThat(errors)
                    .containsKeys(
                            "station.WETTZELL.vz",
                            "reflector.LUNOKHOD1.y",
                            "bias.MCDONALD.late",
                            "moon.tide.l2",
                            "earth.tide.h2",
                            "eop.slow.dy_sin",
                            "motion.MCDONALD.M2.east_cos",
                            "loading.MCDONALD.pressure",
                            "gravity.gamma",
                            "moon.libration.annual",
                            "moon.libration.tilt.sin",
                            "moon.surface.h3",
                            "moon.surface.delay",
                            "frame.omega2")
                    .allSatisfy((name, error) -> assertThat(error).as(name).isLessThan(1e-5));
        }
    }

    @Test
    void soDoThoseOfRadioRangesAndPointing() {
        String job = """
    model: {preset: de430}
    earth_orientation: {none: true}
    simulation:
      campaigns:
        - &month {series: a, kind: range, station: 14DSMARS, targets: [SURVEYOR1], from: 1969-06-15, to: 1969-07-15,
                  interval_hours: 11, min_elevation_deg: 15, sigma: 1}
        - {<<: *month, series: b, kind: range_rate, columns: {count_s: 60}}
        - {<<: *month, series: c, kind: pointing}
        - {<<: *month, series: d, kind: right_ascension, columns: {frame: of_date}}
        - {<<: *month, series: e, kind: declination, columns: {frame: icrf}}
    """;
        Map<String, Double> steps = Map.of(
                "range",
                3000.0,
                "range_rate",
                1.0,
                "azimuth",
                5.0,
                "elevation",
                5.0,
                "right_ascension",
                5.0,
                "declination",
                5.0);
        try (Differences differences =
                new Differences(Jobs.parse(job), name -> name.matches("moon\\.(state|angle).*"), _ -> true)) {
            List<Parameter> chosen = differences.parameters().stream()
                    .filter(one -> one.getName()
                            .matches("moon\\.(state|angle).*|(station.14DSMARS|lander.SURVEYOR1)\\..|frame.omega."))
                    .toList();
            assertThat(chosen).hasSize(18);
            chosen.forEach(parameter -> assertThat(differences.errors(parameter, steps, Double.POSITIVE_INFINITY))
                    .isNotEmpty()
                    .allSatisfy((kind, miss) -> assertThat(miss)
                            .as(parameter.getName() + " on " + kind)
                            // Some are all but zero, as that of a right ascension by the height above the equator.
                            .matches(one -> one.relative() < 1e-3 || one.overStep() < 1e-6 * steps.get(kind))));
        }
    }

    @Test
    void andThoseOfOneWayDopplerVlbiRampsAndRangesToAPlanet() {
        String job = """
        model: {preset: de430}
        earth_orientation: {none: true}
        reduction: {oscillators: [{name: SURVEYOR1, epoch: 1969-07-01}], effects_off: [horizon]}
        simulation:
          campaigns:
            - &month {series: a, kind: one_way_doppler, station: DSS-14, targets: [SURVEYOR1], from: 1969-06-15, to: 1969-07-15,
                      interval_hours: 23, min_elevation_deg: 15, sigma: 1, columns: {count_s: 60, frequency_hz: 2.2e9}, format: tdm}
            - {<<: *month, series: b, kind: vlbi_delay, columns: {second_station: GRASSE}, sigma: 1e-9, interval_hours: 5}
            - {<<: *month, series: c, kind: planet_range, targets: [MARS], columns: {note: none}, format: csv}
            - {<<: *month, series: d, kind: counted_doppler, format: csv,
               columns: {count_s: 60, frequency_hz: 2.1e9, ramps: -100 2e8 1e4 5 2e8 -3e4}}
        """;
        Map<String, Double> steps =
                Map.of("one_way_doppler", 1.0, "counted_doppler", 1.0, "vlbi_delay", 1e-6, "planet_range", 3000.0);
        try (Differences differences = new Differences(
                Jobs.parse(job),
                name -> name.matches("(moon|emb)\\.state\\.v?x|moon.angle.psi"),
                name -> name.matches(
                        "(station.DSS-14|station.GRASSE|lander.SURVEYOR1)\\.[xy]|oscillator.*|plasma.*|transponder.MARS.*|troposphere.DSS-14.SURVEYOR1"))) {
            assertThat(differences.parameters()).hasSize(16);
            differences
                    .parameters()
                    .forEach(parameter -> assertThat(differences.errors(
                                    parameter,
                                    steps,
                                    parameter.getUnit().equals("m") ? 3000 : Double.POSITIVE_INFINITY))
                            .isNotEmpty()
                            .allSatisfy((kind, miss) -> assertThat(miss)
                                    .as(parameter.getName() + " on " + kind)
                                    .matches(one -> one.relative() < 1e-3 || one.overStep() < 1e-6 * steps.get(kind))));
        }
    }
}
