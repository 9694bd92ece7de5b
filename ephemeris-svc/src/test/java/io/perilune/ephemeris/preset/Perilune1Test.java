package io.perilune.ephemeris.preset;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Axes;
import io.perilune.ephemeris.table.Ephemeris;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in fit against JPL's files, and against the presets where there are no files. */
class Perilune1Test {

    private static final double LUNAR_RADIUS_M = 1_738_000;

    @Test
    void itStaysNearDe440AndItsMeanEarthAxesNearDe421s() {
        Span span = new Span(TimeText.parse("2000-01-02 TDB"), TimeText.parse("2029-12-09 TDB"));
        Ephemeris ours = integrated("perilune1", span);
        Ephemeris de440 = new FileEphemeris(List.of(SharedFiles.data("jpl/de440s_2000_2030_excerpt.bsp")));
        Ephemeris de421 = new FileEphemeris(List.of(
                SharedFiles.data("jpl/de440s_2000_2030_excerpt.bsp"),
                SharedFiles.data("jpl/moon_pa_de421_1900-2050.bpc")));
        Rotation toMeanEarth = MeanEarth.of("DE421").orElseThrow().fromPrincipalAxes();
        double moon = apart(ours, de440, span);
        double axes = largest(
                span,
                time -> LUNAR_RADIUS_M
                        * Rotation.distance(
                                Axes.meanEarth(ours, time).fromIcrf(),
                                toMeanEarth.applyTo(Axes.principal(de421, time).fromIcrf())));
        Figures.report(
                "perilune1 over 2000-2030: %.2f m from DE440; its mean-Earth axes %.2f m from DE421's", moon, axes);
        assertThat(moon).isLessThan(2.5);
        assertThat(axes).isLessThan(0.6);
    }

    @Test
    void theLatestDe430HasTheAxesOfMapsToo() {
        Span span = new Span(TimeText.parse("2000-01-02 TDB"), TimeText.parse("2009-12-09 TDB"));
        Ephemeris de430 = integrated("de430", span);
        Ephemeris de421 = new FileEphemeris(List.of(SharedFiles.data("jpl/moon_pa_de421_1900-2050.bpc")));
        Rotation toMeanEarth = MeanEarth.of("DE421").orElseThrow().fromPrincipalAxes();
        assertThat(largest(
                        span,
                        time -> LUNAR_RADIUS_M
                                * Rotation.distance(
                                        Axes.meanEarth(de430, time).fromIcrf(),
                                        toMeanEarth.applyTo(
                                                Axes.principal(de421, time).fromIcrf()))))
                .isLessThan(0.6);
    }

    /** It must be nearer to de440 than the other preset of JPL's is. */
    @ParameterizedTest
    @CsvSource({"1900", "2100"})
    void itServesForCenturies(int year) {
        Span span = new Span(TimeText.parse(year + "-01-01 TDB"), TimeText.parse(year + "-12-31 TDB"));
        Ephemeris ours = integrated("perilune1", span);
        Ephemeris de440 = integrated("de440", span);
        Ephemeris de430 = integrated("de430", span);
        Figures.report(
                "in %d, perilune1 is within %.1f m of de440 and %.1f m of de430, which are %.1f m apart",
                year, apart(ours, de440, span), apart(ours, de430, span), apart(de430, de440, span));
        assertThat(apart(ours, de440, span)).isLessThan(apart(de430, de440, span));
    }

    private static Ephemeris integrated(String name, Span span) {
        Preset preset = Presets.find(name, 0);
        return Propagator.integrate(preset.model(), span, List.of(), _ -> {}).with(preset.librations());
    }

    private static double apart(Ephemeris one, Ephemeris other, Span span) {
        return largest(
                span,
                time -> 1000
                        * one.state(Body.MOON, Body.EARTH, time)
                                .position()
                                .distance(
                                        other.state(Body.MOON, Body.EARTH, time).position()));
    }

    private static double largest(Span span, ToDoubleFunction<Epoch> at) {
        return IntStream.rangeClosed(0, (int) span.days())
                .mapToObj(span.start()::plusDays)
                .mapToDouble(at)
                .max()
                .orElseThrow();
    }
}
