package io.perilune.ephemeris.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Damage;
import io.perilune.common.InvalidInputException;
import io.perilune.common.SharedFiles;
import io.perilune.common.frame.MeanEarth;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.Ephemeris;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of ephemeris that Perilune reads and does not write. */
class OtherEphemeridesTest {
    private static final String INPOP = "formats/inpop10b_TDB_summer_1969_bigendian.dat";
    private static final String HEADER = "jpl/de405/header.405";
    private static final String ASCII = "jpl/de405/ascp1960.405";
    private static final Epoch TIME = TimeText.parse("JD 2440430.5 TDB");

    /** Independent ephemerides, which agree on the Moon of 1969 to metres and on its attitude to arcseconds. */
    @Test
    void inpopAndJplsAsciiGiveTheMoonOfDe441() {
        Vector3D de441 = new Vector3D(117_759.616454, -297_747.167081, -160_261.646235);
        Ephemeris pck = new FileEphemeris(List.of(SharedFiles.data("jpl/moon_pa_de421_1900-2050.bpc")));
        for (List<String> names : List.of(List.of(INPOP), List.of(ASCII, HEADER))) {
            Ephemeris read =
                    new FileEphemeris(names.stream().map(SharedFiles::data).toList());
            assertThat(read.state(Body.MOON, Body.EARTH, TIME).position().distance(de441))
                    .as("%s", names)
                    .isLessThan(0.05);
            assertThat(read.lunarAngles(TIME)[1]).isCloseTo(pck.lunarAngles(TIME)[1], within(5e-5));
        }
    }

    @Test
    void aHermiteSegmentGivesTheSlopeOfItsPositions() {
        Segment segment = KernelReader.read(SharedFiles.data("formats/spkw13_ex.bsp"), Set.of(), new Flaws(true))
                .positions()
                .getFirst();
        for (double part = 0.05; part < 1; part += 0.1) {
            Epoch time = segment.span().start().plusDays(part * segment.span().days());
            Vector3D slope = segment.at(time.plusSeconds(1e-2))
                    .position()
                    .subtract(segment.at(time.plusSeconds(-1e-2)).position())
                    .scalarMultiply(50);
            assertThat(slope.distance(segment.at(time).velocity())).isLessThan(1e-5 * slope.getNorm());
        }
    }

    /** NAIF's frame kernel for DE421 gives these. */
    @Test
    void thePrincipalAxesAreTurnedFromTheMeanEarthsAsNaifHasIt() {
        assertThat(MeanEarth.of("DE421")
                        .orElseThrow()
                        .fromPrincipalAxes()
                        .applyTo(new Vector3D(1_737_400, 0, 0))
                        .toArray())
                .containsExactly(new double[] {1_737_399.78, 572.10, -661.72}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {INPOP, HEADER, ASCII, "formats/spkw13_ex.bsp"})
    void anyDamageIsReadOrRefusedWithItsFile(String name) {
        Map<String, InputFile> files = new TreeMap<>(Map.of(name, SharedFiles.data(name)));
        if (name.startsWith("jpl")) {
            files.put(HEADER, SharedFiles.data(HEADER));
            files.put(
                    ASCII,
                    InputFile.of(
                            ASCII,
                            TextFile.text(SharedFiles.data(ASCII))
                                    .lines()
                                    .limit(2 * 341)
                                    .collect(Collectors.joining("\n"))));
        }
        byte[] whole = files.get(name).bytes();
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            files.put(name, new InputFile(name, ByteBuffer.wrap(Damage.of(whole, random))));
            try {
                assertThat(new FileEphemeris(List.copyOf(files.values())).bytes())
                        .isBetween(0L, 1_000_000L);
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageMatching("(?s)(jpl|formats)/\\S+: .*");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}
