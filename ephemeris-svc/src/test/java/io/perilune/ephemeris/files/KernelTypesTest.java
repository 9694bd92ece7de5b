package io.perilune.ephemeris.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.StateVector;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A made-up Moon that moves along x as 1000 + 2t + 0.003t² km, at y = 50 km, in each form that other producers write. */
class KernelTypesTest {
    private static final Epoch TIME = Segment.J2000.plusSeconds(130);
    private static final Vector3D POSITION = new Vector3D(1000 + 260 + 0.003 * 130 * 130, 50, 0);
    private static final Vector3D VELOCITY = new Vector3D(2 + 0.006 * 130, 0, 0);
    private static final double[] TIMES = {0, 100, 200, 300, 400};

    /** About t = 200 with a radius of 200 s, x is 1580 + 640 T1 + 60 T2, and its rate is 3.2 + 1.2 T1. */
    private static double[] words(int type) {
        DoubleStream states = DoubleStream.of(TIMES)
                .flatMap(t -> DoubleStream.of(1000 + 2 * t + 0.003 * t * t, 50, 0, 2 + 0.006 * t, 0, 0));
        return switch (type % 100) {
            case 2 -> new double[] {200, 200, 1580, 640, 60, 50, 0, 0, 0, 0, 0, 0, 400, 11, 1};
            case 8, 12 ->
                DoubleStream.concat(states, DoubleStream.of(0, 100, 2, 5)).toArray();
            case 9, 13 ->
                DoubleStream.concat(DoubleStream.concat(states, DoubleStream.of(TIMES)), DoubleStream.of(3, 5))
                        .toArray();
            // In units of 10 km and 100 s.
            default -> new double[] {32, 12, 152, 0, 0, 5, 0, 0, 0, 10, 100, 2_451_545, 0, 400.0 / 86_400, 9, 1};
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 9, 12, 13, 20})
    void eachTypeGivesTheSameState(int type) {
        assertState(moon(TIME, spk(301, 1, type)), POSITION, VELOCITY);
    }

    /** At J2000 TCB was 11.253787 s ahead of TDB, and its metre is shorter by 1.550519768e-8. */
    @ParameterizedTest
    @ValueSource(ints = {102, 120})
    void aKernelInTcbIsReadInTdb(int type) {
        StateVector state = moon(TIME.plusSeconds(-11.253789), spk(301, 1, type));
        assertThat(state.position().getX()).isCloseTo(POSITION.getX() * (1 - 1.550519768e-8), within(4e-6));
        assertThat(state.velocity().getX()).isCloseTo(VELOCITY.getX(), within(1e-8));
    }

    @Test
    void theEclipticIsTurnedByItsObliquity() {
        double obliquity = Math.toRadians(23.439291111111);
        assertState(
                moon(TIME, spk(301, 17, 9)),
                new Vector3D(POSITION.getX(), 50 * Math.cos(obliquity), 50 * Math.sin(obliquity)),
                VELOCITY);
    }

    @Test
    void whatIsNotNeededIsNotRefused() {
        Flaws flaws = new Flaws(false);
        FileEphemeris all = new FileEphemeris(
                List.of(spk(301, 1, 2), spk(-85, 1, 21), spk(4, 1, 21), InputFile.of("naif.tls", "KPL/LSK\n")),
                times -> times,
                flaws);
        assertState(all.state(Body.MOON, Body.EARTH, TIME), POSITION, VELOCITY);
        assertThat(flaws.leftOut()).extracting(Flaws.LeftOut::source).containsExactly("-85.bsp", "naif.tls");
        assertThatThrownBy(() -> all.state(Body.MARS, Body.EARTH, TIME))
                .hasMessageContaining("4.bsp: segment 1 (body 4) is of type 21");
    }

    @Test
    void aFrameKernelSaysWhichAxesAreTheMoons() {
        InputFile pck = new InputFile(
                "own.bpc",
                DafWriter.write(
                        "DAF/PCK",
                        List.of(),
                        List.of(new DafWriter.Array("", 0, 400, List.of(77, 1, 20), DoubleBuffer.wrap(words(20))))));
        assertThatThrownBy(() -> new FileEphemeris(List.of(pck))).hasMessageContaining("frame 77 is not the Moon's");
        assertThat(new FileEphemeris(List.of(
                                pck, InputFile.of("own.tf", "KPL/FK\nFRAME_5_CLASS_ID = 77\nFRAME_5_CENTER = 301\n")))
                        .lunarAngles(TIME))
                .containsExactly(POSITION.toArray(), within(1e-9));
    }

    @Test
    void anOemIsReadAsTextAndAsXml() {
        String keys =
                "OBJECT_NAME = Moon\nCENTER_NAME = EARTH\nREF_FRAME = ICRF\nTIME_SYSTEM = TDB\nINTERPOLATION = LAGRANGE\n";
        String states =
                "2000-01-01T12:00:00 1000 50 0 2 0 0\n2000-01-01T12:01:40 1230 50 0 2.6 0 0\n2000-001T12:05:00 1870 50 0 3.8 0 0\n";
        String text = "CCSDS_OEM_VERS = 2.0\nMETA_START\n" + keys + "META_STOP\n" + states;
        String xml = "<oem><segment><metadata>" + keys.replaceAll("(\\w+) = (\\w+)", "<$1>$2</$1>") + "</metadata>"
                + states.replaceAll(
                        "(\\S+) (\\d+) 50 0 (\\S+) 0 0",
                        "<stateVector><EPOCH>$1</EPOCH><X>$2</X><Y>50</Y><Z>0</Z><X_DOT>$3</X_DOT><Y_DOT>0</Y_DOT><Z_DOT>0</Z_DOT></stateVector>")
                + "</segment></oem>";
        assertState(moon(TIME, InputFile.of("a", text)), POSITION, VELOCITY);
        assertState(moon(TIME, InputFile.of("a", xml)), POSITION, VELOCITY);
        assertThatThrownBy(() -> moon(TIME, InputFile.of("a", text.replace("ICRF", "ITRF"))))
                .hasMessageContaining("a:2: its REF_FRAME is 'ITRF'");
        Flaws flaws = new Flaws(false);
        assertState(
                new FileEphemeris(
                                List.of(InputFile.of("a", text + "2000-01-01T12:06:40 2280 5")), times -> times, flaws)
                        .state(Body.MOON, Body.EARTH, TIME),
                POSITION,
                VELOCITY);
        assertThat(flaws.warnings()).containsExactly("a:12 is left out: a state is a time and 6 or 9 numbers");
    }

    private static InputFile spk(int body, int frame, int type) {
        return new InputFile(
                body + ".bsp",
                DafWriter.write(
                        "DAF/SPK",
                        List.of(),
                        List.of(new DafWriter.Array(
                                "", 0, 400, List.of(body, 399, frame, type), DoubleBuffer.wrap(words(type))))));
    }

    private static StateVector moon(Epoch time, InputFile file) {
        return new FileEphemeris(List.of(file)).state(Body.MOON, Body.EARTH, time);
    }

    private static void assertState(StateVector state, Vector3D position, Vector3D velocity) {
        assertThat(state.position().distance(position)).isLessThan(1e-9);
        assertThat(state.velocity().distance(velocity)).isLessThan(1e-11);
    }
}
