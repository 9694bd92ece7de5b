package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.files.Jplephem;
import io.perilune.ephemeris.files.KernelWriter;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each preset, integrated from 1969, against JPL's own integration: DE430 over 1990 to 2030, and DE440 over 2000 to 2030. */
class AgainstJplTest {

    private static final double LUNAR_RADIUS_M = 1_738_000;
    private static final double STEP_DAYS = 47.0 / 64;

    @ParameterizedTest
    @CsvSource({
        "de430, 1989-12-28, 0.7, jpl/de430_1990-2030.bin",
        "de440, 2000-01-02, 0.4, jpl/de440s_2000_2030_excerpt.bsp jpl/moon_pa_de440_excerpt.bpc"
    })
    void theTableAndTheKernelsFollowJpls(String preset, String from, double metres, String files, @TempDir Path folder)
            throws Exception {
        Ephemeris jpl = new FileEphemeris(
                Stream.of(files.split(" ")).map(SharedFiles::data).toList());
        Span span = new Span(TimeText.parse(from + " TDB"), TimeText.parse("2029-12-09 TDB"));

        TabulatedEphemeris ours = Propagator.integrate(Presets.named(preset), span, List.of(), _ -> {});

        assertNear(
                jpl,
                metres,
                "the table of " + preset,
                IntStream.rangeClosed(0, (int) (span.days() / STEP_DAYS))
                        .mapToObj(i -> span.start().plusDays(i * STEP_DAYS))
                        .map(time -> new Jplephem.Sample(
                                time,
                                ours.state(Body.MOON, Body.EARTH, time).position(),
                                ours.lunarAngles(time),
                                Vector3D.NaN))
                        .toList());
        assertNear(
                jpl,
                metres,
                "the kernels of " + preset,
                Jplephem.read(new KernelWriter(ours, ""), folder, span, STEP_DAYS)
                        .samples());
    }

    private static void assertNear(Ephemeris jpl, double limitMetres, String what, List<Jplephem.Sample> samples) {
        double whole = 0;
        double radial = 0;
        double surface = 0;
        for (Jplephem.Sample sample : samples) {
            Vector3D expected = jpl.state(Body.MOON, Body.EARTH, sample.time()).position();
            Vector3D metres = sample.moonKm().subtract(expected).scalarMultiply(1000);
            whole = Math.max(whole, metres.getNorm());
            radial = Math.max(radial, Math.abs(metres.dotProduct(expected.normalize())));
            surface = Math.max(
                    surface,
                    LUNAR_RADIUS_M
                            * Rotation.distance(attitude(sample.angles()), attitude(jpl.lunarAngles(sample.time()))));
        }
        Figures.report(
                "%s against JPL at %d times: %.2f m, %.2f m radially, %.3f m at the surface",
                what, samples.size(), whole, radial, surface);
        assertThat(samples).hasSizeGreaterThan(14_000);
        assertThat(whole).isLessThan(limitMetres);
        assertThat(radial).isLessThan(0.4);
        assertThat(surface).isLessThan(0.04);
    }

    private static Rotation attitude(double[] angles) {
        return new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
    }
}
