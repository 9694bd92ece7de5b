package io.perilune.observables.displacement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Values;
import io.perilune.observables.files.BlqFile;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.Station;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OceanTidesTest {

    /** A made-up site at Grasse, where only M2 has an amplitude: 1 cm, upward. */
    private static final String BLQ =
            "$$ Made up\n  SITE\n$$ SITE,   RADI TANG  lon/lat:    6.9216   43.7546 1323.000\n" + "  .01000"
                    + " .00000".repeat(10) + "\n" + (" " + " .00000".repeat(11) + "\n").repeat(2)
                    + (" " + "    0.0".repeat(11) + "\n").repeat(3);

    @Test
    void aSingleTideRaisesTheStationByItsAmplitudeTwiceALunarDay() {
        Station grasse = station("GRASSE");
        OceanTides tides = new OceanTides(grasse, BlqFile.read(InputFile.of("a.blq", BLQ), "SITE", grasse));
        Vector3D position = Values.CATALOGUE.of(grasse.position());
        double cosine = 0;
        double sine = 0;
        int hours = 24 * 59;
        for (int hour = 0; hour < hours; hour++) {
            // In 2011 the Moon's node gives M2 its mean amplitude. Its period is 12.4206012 hours.
            Epoch ut1 = TimeText.parse("2011-01-01 UT1").plusSeconds(3600.0 * hour);
            double up = tides.displacement(Iers.tidalArguments(ut1), position).dotProduct(position.normalize());
            cosine += up * Math.cos(MathUtils.TWO_PI * hour / 12.4206012);
            sine += up * Math.sin(MathUtils.TWO_PI * hour / 12.4206012);
        }
        assertThat(2 * Math.hypot(cosine, sine) / hours).isCloseTo(0.01, withinPercentage(3));
    }

    /** Whatever the station, the crust moves as one, by the 1.9 mm in z that FES2004 has for M2. */
    @ParameterizedTest
    @ValueSource(strings = {"GRASSE", "HALEAKALA"})
    void theCentreOfMassMovesEveryStationAlikeAndOnlyOnce(String name) {
        TidalLoad load = TidalLoad.NONE.aboutCentreOfMass();
        OceanTides tides = new OceanTides(station(name), load.aboutCentreOfMass());
        Vector3D position = Values.CATALOGUE.of(station(name).position());
        Complex sum = Complex.ZERO;
        int hours = 24 * 59;
        for (int hour = 0; hour < hours; hour++) {
            Epoch ut1 = TimeText.parse("2011-01-01 UT1").plusSeconds(3600.0 * hour);
            double phase = MathUtils.TWO_PI * hour / 12.4206012;
            sum = sum.add(new Complex(Math.cos(phase), Math.sin(phase))
                    .multiply(tides.displacement(Iers.tidalArguments(ut1), position)
                            .getZ()));
        }
        assertThat(2 * sum.norm() / hours).isCloseTo(0.00191, withinPercentage(4));
    }

    @Test
    void aWrongSiteOrFileIsRefused() {
        assertThatThrownBy(() -> BlqFile.read(InputFile.of("a.blq", BLQ), "SITE", station("APOLLO")))
                .hasMessageContaining("km from APOLLO");
        assertThatThrownBy(() -> BlqFile.read(InputFile.of("a.blq", BLQ), "OTHER", station("GRASSE")))
                .hasMessage("a.blq: unknown site 'OTHER' (known: SITE)");
        for (int length = 0; length < BLQ.length() - 4; length++) {
            InputFile cut = InputFile.of("a.blq", BLQ.substring(0, length));
            assertThatThrownBy(() -> BlqFile.read(cut, "SITE", station("GRASSE")))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageStartingWith("a.blq:");
        }
    }

    private static Station station(String name) {
        return Catalogue.STATIONS.stream()
                .filter(station -> station.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
