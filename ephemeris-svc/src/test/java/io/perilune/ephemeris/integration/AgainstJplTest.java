package io.perilune.ephemeris.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.time.Epoch;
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
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The preset, integrated from 1969, against JPL's own integration of DE430 over 1990 to 2030. */
class AgainstJplTest {

    private static final double LUNAR_RADIUS_M = 1_738_000;
    private static final double STEP_DAYS = 47.0 / 64;

    private static Ephemeris jpl;
    private static TabulatedEphemeris ours;

    private static synchronized void integrate() {
        if (ours == null) {
            jpl = new FileEphemeris(List.of(SharedFiles.data("jpl/de430_1990-2030.bin")));
            assertThat(jpl.span().days()).isGreaterThan(39.9 * Epoch.DAYS_PER_YEAR);
            ours = Propagator.integrate(Presets.named("de430"), jpl.span(), List.of(), _ -> {});
        }
    }

    @Test
    void theTableStaysWithinTwelveMetres() {
        integrate();
        assertNearJpl(
                "the table",
                IntStream.rangeClosed(0, (int) (jpl.span().days() / STEP_DAYS))
                        .mapToObj(i -> jpl.span().start().plusDays(i * STEP_DAYS))
                        .map(time -> new Jplephem.Sample(
                                time,
                                ours.state(Body.MOON, Body.EARTH, time).position(),
                                ours.lunarAngles(time),
                                Vector3D.NaN))
                        .toList());
    }

    @Test
    void soDoTheKernelsAsJplephemReadsThem(@TempDir Path folder) throws Exception {
        integrate();
        assertNearJpl(
                "the kernels",
                Jplephem.read(new KernelWriter(ours, ""), folder, jpl.span(), STEP_DAYS)
                        .samples());
    }

    private static void assertNearJpl(String what, List<Jplephem.Sample> samples) {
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
                "%s against DE430 at %d times: %.2f m, %.2f m radially, %.3f m at the surface",
                what, samples.size(), whole, radial, surface);
        assertThat(samples).hasSizeGreaterThan(19_000);
        assertThat(whole).isLessThan(12);
        assertThat(radial).isLessThan(1);
        assertThat(surface).isLessThan(0.1);
    }

    private static Rotation attitude(double[] angles) {
        return new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
    }
}
