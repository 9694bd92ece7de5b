package io.perilune.observables.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Observation;
import io.perilune.observables.meridian.Place;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.LibrationTerm;
import io.perilune.observables.reduction.LunarFrame;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransitFilesTest {

    /** Made up: Venus at 5h 06m 07.089s and -3° 02' 01.50", on JD 2440000.25. */
    private static final String CARD =
            "P002244000025000000007866   1 003" + " 5 6 7089" + "0      3" + "- 3 2 150" + "0            1968USNO";

    private static final String MOON = """
            greenwich_date,jd_ephem,ra_h,ra_m,ra_s,dec_sign,dec_deg,dec_min,dec_sec
            1968 May. 23.75,40000.25,5,6,07.089,-,0,2,01.50
            1968 May. 24.78,40001.28,5,56,07,+,3,2,01.50
            1968 May. 25.81,40002.31,6,46,07.089,+,3,2,
            1968 Apr. 26.84,40003.34,7,36,07.089,+,3,2,01.50
            """;

    private final Flaws flaws = new Flaws(false);
    private final Reader reader = new Reader(
            new Reduction(
                    Reduction.LATEST_REVISION,
                    new Reduction.Sites(
                            Catalogue.STATIONS.stream().collect(Collectors.toMap(Station::name, station -> station)),
                            new LunarFrame("DE430"),
                            Map.of(),
                            Map.of()),
                    List.of(),
                    List.of(),
                    LibrationTerm.JPL,
                    Map.of(),
                    List.of(),
                    List.of(),
                    Set.of(),
                    Optional.empty()),
            SeriesCorrections.of("s"),
            flaws);

    @Test
    void aCardGivesBothCoordinatesWithBlanksAsZeros() {
        assertThat(degrees(CARD))
                .containsExactly(
                        new double[] {15 * (5 + 6 / 60.0 + 7.089 / 3600), -(3 + 2 / 60.0 + 1.5 / 3600)}, within(1e-12));
        Observation.Tag tag = reader.read(InputFile.of("f", CARD)).getFirst().tag();
        assertThat(tag.time()).isEqualTo(TimeText.parse("1968-05-23T18:00 UT1"));
        assertThat(tag.target()).isEqualTo("VENUS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"         ", " 00000000"})
    void aCoordinateOfBlanksOrZerosWasNotObserved(String none) {
        assertThat(degrees(CARD.replace("- 3 2 150", none))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "' 5 6 7089', ' 566 7089', is garbled",
        "P002, P003, unknown body '003'",
        "1968USNO, '', cut short",
        "'- 3', '* 3', column 51"
    })
    void aGarbledCardIsLeftOutEvenIfItIsTheFirst(String good, String bad, String cause) {
        assertThat(degrees(CARD.replace(good, bad) + "\n" + CARD)).hasSize(2);
        assertThat(flaws.warnings())
                .singleElement()
                .asString()
                .startsWith("f:1 is left out: ")
                .contains(cause);
    }

    @Test
    void eachDamagedRowOfTheMoonsTableIsReportedAndTheRestAreRead() {
        assertThat(degrees(MOON)).hasSize(4).contains(-(2 / 60.0 + 1.5 / 3600));
        assertThat(flaws.leftOut())
                .extracting(row -> row.source() + ": " + row.reason())
                .containsExactly(
                        "f:3: `ra_s` has no decimals, so it is not a measurement; its right_ascension is lost",
                        "f:4: `dec_sec` is missing; its declination is lost",
                        "f:5: the date '1968 Apr. 26.84' is not that of jd_ephem 40003.34; its right_ascension is lost",
                        "f:5: the date '1968 Apr. 26.84' is not that of jd_ephem 40003.34; its declination is lost");
    }

    private double[] degrees(String text) {
        return reader.read(InputFile.of("f", text)).stream()
                .mapToDouble(observation -> ((Place) observation).degrees())
                .toArray();
    }
}
