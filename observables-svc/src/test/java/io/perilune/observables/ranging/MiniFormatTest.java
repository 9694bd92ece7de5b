package io.perilune.observables.ranging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.TimeText;
import io.perilune.observables.files.Reader;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.LibrationTerm;
import io.perilune.observables.reduction.LunarFrame;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MiniFormatTest {

    /** Made up. */
    private static final String LINE = "512011 2 3 4 5 61234567" + "25123456789012" + "3" + "70610" + " 50" + "   667"
            + " 30B" + " 72512" + " -35" + "21" + " 5320" + "A 250A";

    private static final LunarFrame FRAME = new LunarFrame("DE430");
    static final Reduction CATALOGUE = new Reduction(
            Reduction.LATEST_REVISION,
            new Reduction.Sites(
                    Catalogue.STATIONS.stream().collect(Collectors.toMap(Station::name, station -> station)),
                    FRAME,
                    FRAME.reflectors().stream().collect(Collectors.toMap(Reflector::name, reflector -> reflector)),
                    Map.of()),
            List.of(),
            List.of(),
            LibrationTerm.JPL,
            Map.of(),
            List.of(),
            List.of(),
            Set.of(),
            Optional.empty());

    @Test
    void everyFieldIsReadInItsUnit() {
        NormalPoint point = read("# a comment\n" + LINE).getFirst();
        assertThat(TimeText.iso(point.shot().launch(), 7)).isEqualTo("2011-02-03T04:05:06.1234567");
        assertThat(point.roundTripSeconds()).isEqualTo(2.5123456789012);
        assertThat(point.sigmaSeconds()).isEqualTo(66.7e-12);
        assertThat(point.shot().station().name()).isEqualTo("APOLLO");
        assertThat(point.shot().reflector().name()).isEqualTo("APOLLO15");
        assertThat(point.shot().air()).isEqualTo(new Air(725.12, -3.5, 21, 532));
        assertThat(point.place()).isEqualTo("night3.txt:2");
        assertThat(point.simulated()).isFalse();
    }

    @Test
    void whatIsWrittenIsReadBackAndMarkedAsSimulated() {
        NormalPoint point = read(LINE).getFirst();
        assertThat(read("# SIMULATED\n"
                        + MiniFormat.line(point.shot(), point.roundTripSeconds(), point.sigmaSeconds())))
                .containsExactly(new NormalPoint(
                        point.shot(), point.roundTripSeconds(), point.sigmaSeconds(), "night3.txt:2", true));
    }

    @ParameterizedTest
    @CsvSource({
        "370610, 770610, 'reflector code 7 is not in the catalogue (known: 0, 1, 2, 3, 4); add it under `reduction.reflectors`'",
        "70610, 70611, station code 70611 is not in the catalogue",
        "'2011 2 3', '2011 230', 2011-02-30 is not a date",
        "' 4 5 6', ' 4 566', 04:05:66 is not a time of day",
        "25123456, 2512x456, the round trip (columns 24-37) is not a whole number",
        "25123456, 05123456, the round trip (s) is 0.5123456789012",
        "' 72512', '   725', the pressure (hPa) is 7.25",
        "' 5320', '  532', the wavelength (nm) is 53.2"
    })
    void aGarbledFieldIsNamedWithItsLine(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(LINE + "\n" + LINE.replace(good, bad)))
                .hasMessageStartingWith("night3.txt:2: " + cause);
    }

    @Test
    void aLineThatIsCutOrJoinedIsRefused() {
        IntStream.range(1, 73)
                .forEach(length -> assertThatThrownBy(() -> read(LINE + "\n" + LINE.substring(0, length)))
                        .hasMessageContaining("cut short"));
        assertThat(read(LINE.substring(0, 73))).isEqualTo(read(LINE));
        assertThatThrownBy(() -> read(LINE + LINE)).hasMessageContaining("158 columns");
        assertThatThrownBy(() -> read("\n# nothing\n")).hasMessage("night3.txt: the file holds no observation");
    }

    @Test
    void anyDamageIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder line = new StringBuilder(LINE);
            line.setCharAt(1 + random.nextInt(line.length() - 1), "0189 -+.e\t\u0663".charAt(random.nextInt(11)));
            try {
                assertThat(read(LINE + "\n" + line)).hasSize(2);
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageStartingWith("night3.txt:2: ");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(2000);
    }

    private static List<NormalPoint> read(String text) {
        return new Reader(CATALOGUE, SeriesCorrections.of(""), new Flaws(true))
                .read(InputFile.of("night3.txt", text)).stream()
                        .map(one -> ((LaserRange) one).point())
                        .toList();
    }

    /** The standard atmosphere has 719 hPa at Apache Point's 2,788 m. */
    @ParameterizedTest
    @ValueSource(strings = {"     0   0 0", "            "})
    void aPointWithNoWeatherTakesTheStandardAirAndALargerSigma(String weather) {
        Flaws flaws = new Flaws(false);
        String line = LINE.replace(" 72512 -3521 5320", weather + "    0");
        NormalPoint point = ((LaserRange) new Reader(CATALOGUE, SeriesCorrections.of(""), flaws)
                        .read(InputFile.of("old.txt", line))
                        .getFirst())
                .point();
        assertThat(point.shot().air().pressureHpa()).isCloseTo(719, within(3.0));
        assertThat(point.shot().air().wavelengthNm()).isEqualTo(532);
        assertThat(point.sigmaSeconds() * LaserRange.METRES_PER_SECOND_OF_ROUND_TRIP)
                .isCloseTo(Math.hypot(0.01, 0.04), within(1e-4));
        assertThat(flaws.warnings()).singleElement().asString().contains("old.txt");
    }
}
