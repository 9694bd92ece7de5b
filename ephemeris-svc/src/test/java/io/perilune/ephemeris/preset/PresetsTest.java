package io.perilune.ephemeris.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetsTest {

    /**
     * Stored solutions name a revision, so it must never change. The sums of revision 1 are those of the values that release
     * d723a29 lists. They leave out what is integrated from another preset, whose last digits follow the integrator.
     */
    @ParameterizedTest
    @CsvSource({
        "de430, 1, c308225ad2abea9d",
        "de430, 2, ed1e130ffe6a3294",
        "de440, 1, c1a20721b63bed86",
        "perilune1, 1, b039aa4d2089fec8",
        "slade1971, 1, c66c7d80bd73bb67"
    })
    void aReleasedRevisionNeverChanges(String name, int revision, String digest) {
        Preset preset = Presets.find(name, revision);
        Model model = preset.model();
        SortedMap<String, Double> values = new TreeMap<>(model.values());
        values.keySet()
                .removeIf(parameter -> !preset.stated().containsKey(parameter) && !parameter.startsWith("asteroid."));

        String definition =
                List.of(model.family(), model.epoch(), model.dynamics().termIds(), values)
                                .toString()
                        + (preset.librations().isEmpty()
                                ? ""
                                : preset.librations().stream()
                                        .map(term -> List.of(
                                                term.axis().getX(),
                                                term.axis().getY(),
                                                term.multiples(),
                                                term.radiansPerDay(),
                                                term.cosMas(),
                                                term.sinMas()))
                                        .toList());

        assertThat(InputFile.of(name, definition).sha256()).startsWith(digest);
    }

    @Test
    void anOptionalTermBringsItsParametersAndActs() {
        Preset thesis = Presets.find("slade1971", 0);
        Model with = thesis.switchOn(thesis.model(), List.of("equivalence_principle"));

        assertThat(thesis.model().values()).doesNotContainKey("gravity.equivalence_principle");
        assertThat(moonAfterTenDays(with)).isEqualTo(moonAfterTenDays(thesis.model()));
        // The Sun pulls by 6 mm/s², so a part in 10¹⁰ of that moves the Moon by some decimetres in ten days.
        assertThat(1000
                        * moonAfterTenDays(with.with("gravity.equivalence_principle", 1e-10))
                                .distance(moonAfterTenDays(with)))
                .isBetween(0.1, 0.6);
    }

    @Test
    void theTrueDelaysOfTheTidesGiveTheFirstRevisionBack() {
        Preset latest = Presets.find("de430", 2);
        Vector3D first = moonAfterTenDays(Presets.find("de430", 1).model());

        assertThat(moonAfterTenDays(latest.switchOn(latest.model(), List.of("true_tidal_delays"))))
                .isEqualTo(first);
        assertThat(moonAfterTenDays(latest.model())).isNotEqualTo(first);
    }

    @Test
    void whatAPresetLacksIsRefusedWithWhatItHas() {
        Preset thesis = Presets.find("slade1971", 0);

        assertThatThrownBy(() -> thesis.switchOn(thesis.model(), List.of("core_coupling")))
                .hasMessageContainingAll("no term 'core_coupling'", "solar_figure");
        assertThatThrownBy(() -> Presets.find("slade1971", 7)).hasMessageContaining("up to revision 1, not 7");
    }

    private static Vector3D moonAfterTenDays(Model model) {
        Epoch time = model.epoch().plusDays(10);
        return Propagator.integrate(model, new Span(time, time), List.of(), _ -> {})
                .state(Body.MOON, Body.EARTH, time)
                .position();
    }
}
