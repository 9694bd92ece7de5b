package io.perilune.ephemeris.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.Thesis;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.files.FileEphemeris;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.system.Unit;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class PresetThesisTest {

    private static final Model PRESET = Presets.named("slade1971");

    /** The expected values are from an independent conversion of the elements, with μ = k² / 328900.1. */
    @Test
    void table18GivesItsState() {
        StateVector state = Propagator.integrate(PRESET, new Span(PRESET.epoch(), PRESET.epoch()), List.of(), _ -> {})
                .state(Body.MOON, Body.EARTH, PRESET.epoch())
                .in(Frame.B1950);
        double[] au = state.position().scalarMultiply(Unit.KM.inEquations()).toArray();
        Thesis.row(
                20,
                "Table 18 as a position in B1950.0",
                "its elements",
                "(%.12e, %.12e, %.12e) au",
                au[0],
                au[1],
                au[2]);
        assertThat(au)
                .containsExactly(new double[] {2.415074451076e-3, 1.096911673720e-3, 5.165781250113e-4}, within(1e-15));
        double[] start = PRESET.initialState();
        int velocity = 3 * PRESET.registry().state().bodyCount();
        assertThat(Frame.B1950
                        .fromIcrf()
                        .applyTo(new Vector3D(Arrays.copyOfRange(start, velocity, velocity + 3)))
                        .toArray())
                .containsExactly(
                        new double[] {-2.403749915165e-4, 4.439982896111e-4, 2.471464883477e-4}, within(1e-16));
    }

    @Test
    void outTo1750AndBackClosesWithinACentimetre() {
        Model cartesian = PRESET.withElements(false);
        Model back = Propagator.carry(
                Propagator.carry(cartesian, TimeText.parse("1750-01-01 TDB"), _ -> {}), PRESET.epoch(), _ -> {});
        double metres = 1000
                * Unit.KM_PER_AU
                * new Vector3D(Arrays.copyOf(back.initialState(), 3))
                        .distance(new Vector3D(Arrays.copyOf(cartesian.initialState(), 3)));
        Thesis.row(21, "Out to 1750 and back", "75 m", "%.1f mm", 1000 * metres);
        assertThat(metres).isLessThan(0.01);
    }

    /** With the sign of I(τ - σ) reversed they would be 97" and 123", and with Cassini's laws alone 54", 91" and 67". */
    @Test
    void kozielsLibrationsFollowJplsIntegration() {
        Ephemeris jpl = new FileEphemeris(List.of(SharedFiles.data("jpl/moon_pa_de421_1900-2050.bpc")));
        Span span = new Span(TimeText.parse("1960-01-01 TDB"), TimeText.parse("1979-12-31 TDB"));
        Ephemeris ours = Propagator.integrate(PRESET, span, List.of(), _ -> {});
        List<double[]> turns = IntStream.range(0, (int) span.days() / 3)
                .mapToObj(i -> span.start().plusDays(3.0 * i + 0.3))
                .map(time -> {
                    Rotation between =
                            attitude(jpl, time).applyTo(attitude(ours, time).revert());
                    return between.getAxis(RotationConvention.FRAME_TRANSFORM)
                            .scalarMultiply(Math.toDegrees(between.getAngle()) * 3600)
                            .toArray();
                })
                .toList();
        double[] rms = new double[3];
        Arrays.setAll(
                rms,
                axis -> Math.sqrt(org.hipparchus.stat.StatUtils.variance(
                        turns.stream().mapToDouble(turn -> turn[axis]).toArray())));
        Thesis.row(
                22,
                "Koziel's librations against DE421, 1960–79, about x, y and z",
                "taken as exact",
                "%.0f″, %.0f″ and %.0f″ rms",
                rms[0],
                rms[1],
                rms[2]);
        assertThat(rms).containsExactly(new double[] {13, 18, 28}, within(3.0));
    }

    private static Rotation attitude(Ephemeris ephemeris, Epoch time) {
        double[] angles = ephemeris.lunarAngles(time);
        return new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
    }
}
