package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaypointsTest {
    /** An integration with partials always starts from the epoch. */
    @ParameterizedTest
    @CsvSource({"perilune1, 2017-03-01", "perilune1, 2010-01-01", "de430, 1972-12-01", "de440, 1966-02-01"})
    void theyChangeNoDigit(String preset, String date) {
        Model model = Presets.named(preset);
        Epoch time = TimeText.parse(date + " TDB");
        Span span = new Span(time, time.plusDays(1));
        TabulatedEphemeris resumed = Propagator.integrate(model, span, List.of(), _ -> {});
        TabulatedEphemeris whole =
                Propagator.integrate(model, span, List.of(model.registry().named("moon.state.x")), _ -> {});
        assertThat(Body.MASSES)
                .allSatisfy(body -> assertThat(resumed.state(body, Body.EARTH, time))
                        .isEqualTo(whole.state(body, Body.EARTH, time)));
        assertThat(resumed.lunarAngles(time)).isEqualTo(whole.lunarAngles(time));
    }

    @ParameterizedTest
    @CsvSource({
        "perilune1, 2100-12-31",
        "perilune1, 1900-01-01",
        "de430, 2100-12-31",
        "de430, 1900-01-01",
        "de440, 2100-12-31",
        "de440, 1900-01-01"
    })
    void everyDateOfTwoCenturiesIsNearOneButNotForAChangedModel(String preset, String date) {
        Model model = Presets.named(preset);
        int steps = (int) (TimeText.parse(date + " TDB").daysSince(model.epoch()) / Propagator.STEP_DAYS);
        int direction = Integer.signum(steps);
        assertThat(Math.abs(steps)
                        - Waypoints.toward(model, direction, Math.abs(steps)).steps())
                .isBetween(0, 2048);
        double x = model.value(model.registry().named("moon.state.x"));
        assertThat(Stream.of(model.with("moon.state.x", Math.nextUp(x)), model.without("asteroids")))
                .allSatisfy(changed -> assertThat(Waypoints.toward(changed, direction, Math.abs(steps))
                                .steps())
                        .isZero());
    }
}
