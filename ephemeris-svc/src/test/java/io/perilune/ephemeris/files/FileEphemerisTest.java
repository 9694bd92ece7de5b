package io.perilune.ephemeris.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.StateVector;
import java.util.List;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileEphemerisTest {

    private static final double KM_PER_AU = 149_597_870.7;

    @ParameterizedTest
    @CsvSource({
        "JD 2440430.5 TDB, 117759.616454, -297747.167081, -160261.646235",
        "JD 2440434.5 TDB, 362233.622004, -64984.480942, -30360.440234"
    })
    void eachTimeIsServedByItsOwnSegment(String time, double x, double y, double z) {
        Vector3D moon = read("jpl/de441-1969.bsp")
                .state(Body.MOON, Body.EARTH, TimeText.parse(time))
                .position();
        assertThat(moon.toArray()).containsExactly(new double[] {x, y, z}, within(1e-6));
    }

    @Test
    void aPckOfSeveralSegmentsIsContinuousWhereTheyMeet() {
        InputFile file = SharedFiles.data("formats/moon_pa_de440_boundary_excerpt.bpc");
        List<Segment> segments =
                KernelReader.read(file, Set.of(), new Flaws(true)).orientations();
        assertThat(segments).hasSize(2);
        Ephemeris pck = new FileEphemeris(List.of(file));
        Epoch seam = segments.getFirst().span().end();
        // The Moon turns once in 27.32 days.
        double turned = Rotation.distance(attitude(pck, seam.plusDays(-1)), attitude(pck, seam.plusDays(1)));
        assertThat(turned).isCloseTo(2 * MathUtils.TWO_PI / 27.3217, within(1e-3));
        assertThat(pck.family()).isEqualTo("DE440");
    }

    @Test
    void theJ2000OfAnSpkIsTheIcrfOfTheBinaryFile() {
        // A frame bias would move the Moon by 40 m.
        Epoch time = TimeText.parse("2001-03-04T05:06:07.8 TDB");
        StateVector spk = read("jpl/de430_2000-2002.bsp").state(Body.MOON, Body.EARTH, time);
        StateVector binary = read("jpl/de430_1990-2030.bin").state(Body.MOON, Body.EARTH, time);
        assertThat(spk.position().distance(binary.position())).isLessThan(1e-8);
        assertThat(spk.velocity().distance(binary.velocity())).isLessThan(1e-12);
    }

    @Test
    void de421TurnsTheMoonAsSpiceDoes() {
        Rotation attitude = attitude(read("jpl/moon_pa_de421_1900-2050.bpc"), Epoch.j2000(TimeScale.TDB));
        assertThat(attitude.getMatrix()[0])
                .containsExactly(new double[] {0.78404474069614, 0.55823599448938, 0.27137873727170}, within(1e-12));
    }

    @Test
    void jplsTestPointsComeBack() {
        List<Body> numbered = List.of(
                Body.MERCURY,
                Body.VENUS,
                Body.EARTH,
                Body.MARS,
                Body.JUPITER,
                Body.SATURN,
                Body.URANUS,
                Body.NEPTUNE,
                Body.PLUTO,
                Body.MOON,
                Body.SUN,
                Body.SOLAR_SYSTEM_BARYCENTER,
                Body.EARTH_MOON_BARYCENTER);
        Ephemeris jpl = read("jpl/de430_1990-2030.bin");
        int checked = 0;
        for (Line line : TextFile.lines(SharedFiles.data("jpl/testpo.430"))) {
            List<String> w = line.words();
            if (w.getFirst().equals("430") && Integer.parseInt(w.get(3)) <= numbered.size()) {
                Epoch time = TimeText.parse("JD " + w.get(2) + " TDB");
                if (jpl.span().contains(time)) {
                    StateVector state = jpl.state(
                            numbered.get(Integer.parseInt(w.get(3)) - 1),
                            numbered.get(Integer.parseInt(w.get(4)) - 1),
                            time);
                    int axis = Integer.parseInt(w.get(5)) - 1;
                    double km = axis < 3
                            ? state.position().toArray()[axis]
                            : state.velocity().toArray()[axis - 3] * 86_400;
                    assertThat(km / KM_PER_AU).as(line.text()).isCloseTo(Double.parseDouble(w.get(6)), within(1e-13));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(350);
    }

    @ParameterizedTest
    @ValueSource(strings = {"formats/spkw02_ex.bsp", "formats/spkw03_ex.bsp"})
    void bothTypesOfSegmentGiveTheSlopeOfTheirPositions(String name) {
        Segment segment = KernelReader.read(SharedFiles.data(name), Set.of(), new Flaws(true))
                .positions()
                .getFirst();
        Epoch middle = segment.span().start().plusDays(0.4 * segment.span().days());
        Vector3D slope = segment.at(middle.plusSeconds(1e-3))
                .position()
                .subtract(segment.at(middle.plusSeconds(-1e-3)).position())
                .scalarMultiply(500);
        assertThat(slope.distance(segment.at(middle).velocity())).isLessThan(1e-4 * slope.getNorm());
    }

    @ParameterizedTest
    @CsvSource({
        "formats/big_endian_test.bsp, segment 1 (body 1) is garbled",
        "formats/pck2_ex.bpc, is not the Moon's principal axes",
        "formats/OEMExample3.xml, which is not the Sun",
        "jpl/header.430_572, a JPL header needs its ASCII files"
    })
    void whatIsNotReadIsNamed(String name, String cause) {
        List<InputFile> file = List.of(SharedFiles.data(name));

        assertThatThrownBy(() -> new FileEphemeris(file))
                .hasMessageStartingWith(name + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void aCutBinaryFileIsRefused() {
        InputFile cut = new InputFile(
                "de.bin", SharedFiles.data("jpl/de430_1990-2030.bin").content().limit(100_000));
        assertThatThrownBy(() -> new FileEphemeris(List.of(cut)))
                .hasMessageStartingWith("de.bin: the file is cut short");
    }

    @Test
    void aTimeOutsideIsRefusedWithTheSpan() {
        Ephemeris spk = read("jpl/de430_2000-2002.bsp");
        assertThatThrownBy(() -> spk.state(Body.MOON, Body.EARTH, TimeText.parse("2010-01-01 TDB")))
                .hasMessageContainingAll(
                        "2010-01-01T00:00:00 TDB is outside the ephemeris", "the Moon from ", " to 200");
    }

    private static Ephemeris read(String name) {
        return new FileEphemeris(List.of(SharedFiles.data(name)));
    }

    private static Rotation attitude(Ephemeris ephemeris, Epoch time) {
        double[] angles = ephemeris.lunarAngles(time);
        return new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
    }
}
