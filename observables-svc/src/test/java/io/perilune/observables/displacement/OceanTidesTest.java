package io.perilune.observables.displacement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Iers;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.observables.core.Values;
import io.perilune.observables.files.BlqFile;
import io.perilune.observables.reduction.Catalogue;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.data.BodiesElements;
import org.orekit.models.earth.displacement.OceanLoading;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.Tide;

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

    @Test
    void itIsOrekitsSum() {
        Station station = station("APOLLO");
        TidalLoad load = TidalLoad.builtIn(station).orElseThrow().aboutCentreOfMass();
        Vector3D itrf = Values.CATALOGUE.of(station.position());
        Tide[][] main = {
            {Tide.SSA, Tide.MM, Tide.MF}, {Tide.Q1, Tide.O1, Tide.P1, Tide.K1}, {Tide.N2, Tide.M2, Tide.S2, Tide.K2}
        };
        List<double[][]> tables = TidalLoad.upWestSouth(station).stream()
                .flatMap(axis -> Stream.<ToDoubleFunction<TidalLoad.Wave>>of(
                                TidalLoad.Wave::metres, wave -> -wave.lag())
                        .map(part -> Stream.of(main)
                                .map(species -> Stream.of(species)
                                        .map(tide -> load.along(axis, tide))
                                        .mapToDouble(part)
                                        .toArray())
                                .toArray(double[][]::new)))
                .toList();
        OceanLoading orekit = new OceanLoading(
                Station.ELLIPSOID,
                new OceanLoadingCoefficients(
                        "GRASSE",
                        Station.geodetic(itrf),
                        main,
                        tables.get(0),
                        tables.get(1),
                        tables.get(2),
                        tables.get(3),
                        tables.get(4),
                        tables.get(5)));
        OceanTides ours = new OceanTides(station, load);
        new Random(1).doubles(200, -30_000, 30_000).forEach(days -> {
            BodiesElements at = Iers.tidalArguments(Epoch.j2000(TimeScale.UT1).plusDays(days));
            assertThat(ours.displacement(at, itrf).distance(orekit.displacement(at, Station.ANY_FRAME, itrf)))
                    .isLessThan(1e-9);
        });
    }
}
