package io.perilune.timescale.orientation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.SharedFiles;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.RotationModel;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.Eop;
import io.perilune.timescale.scales.TdbSeries;
import io.perilune.timescale.scales.TimeData;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EarthAttitudeTest {

    private static final double MICROARCSECOND = Math.toRadians(1e-6 / 3600);

    private final Clocks clocks = new Clocks(TimeData.BUILT_IN, RotationModel.THESIS, Clocks.Source.EOP_ONLY);

    @Test
    void theOrientationAndTheClocksAreErfas() {
        double worstTurn = 0;
        double worstTdb = 0;
        List<Map<String, String>> rows = SharedFiles.checks("earth_orientation_erfa.csv");
        for (Map<String, String> row : rows) {
            ToDoubleFunction<String> number = name -> Double.parseDouble(row.get(name));
            Epoch utc = TimeText.parse(row.get("utc"), TimeScale.UTC);
            double taiMinusUtc = clocks.convert(utc, TimeScale.TAI).secondsSince(utc.relabelled(TimeScale.TAI));
            assertThat(taiMinusUtc).isCloseTo(number.applyAsDouble("tai_minus_utc_s"), within(1e-9));

            Eop eop = new Eop(
                    number.applyAsDouble("xp_arcsec"),
                    number.applyAsDouble("yp_arcsec"),
                    number.applyAsDouble("ut1_minus_utc_s") - taiMinusUtc,
                    0,
                    0,
                    false);
            double[][] matrix = EarthAttitude.at(clocks, Conventions.IERS2010, utc, eop, false)
                    .gcrsToItrs()
                    .getMatrix();
            for (int i = 0; i < 9; i++) {
                worstTurn = Math.max(
                        worstTurn,
                        Math.abs(matrix[i / 3][i % 3] - number.applyAsDouble("m" + (i / 3 + 1) + (i % 3 + 1))));
            }
            double tdbMinusTt = TdbSeries.tdbMinusTtSeconds(clocks.convert(utc, TimeScale.TT));
            worstTdb = Math.max(worstTdb, Math.abs(tdbMinusTt - number.applyAsDouble("tdb_minus_tt_s")));
        }
        Figures.report(
                "against ERFA on %d dates: orientation %.1e rad, TDB - TT %.1e s", rows.size(), worstTurn, worstTdb);
        assertThat(rows).isNotEmpty();
        // 0.2 mm at the Earth's surface.
        assertThat(worstTurn).isLessThan(3e-11);
        assertThat(worstTdb).isLessThan(4e-7);
    }

    /** The worked example of "SOFA Tools for Earth Attitude", for IAU 2006/2000A with the pole offsets. It needs no data folder. */
    @Test
    void theOrientationIsThatOfSofasExample() {
        Eop eop = new Eop(0.0349282, 0.4833163, -0.072073685 - 33, 0.1750e-3, -0.2259e-3, false);
        double[][] published = {
            {0.973104317697535, 0.230363826239128, -0.000703163482198},
            {-0.230363800456037, 0.973104570632801, 0.000118545366625},
            {0.000711560162668, 0.000046626403995, 0.999999745754024}
        };

        double[][] ours = EarthAttitude.at(
                        clocks, Conventions.IERS2010, TimeText.parse("2007-04-05T12:00:00 UTC"), eop, false)
                .gcrsToItrs()
                .getMatrix();

        double worst = IntStream.range(0, 9)
                .mapToDouble(i -> Math.abs(ours[i / 3][i % 3] - published[i / 3][i % 3]))
                .max()
                .orElseThrow();
        Figures.report("against SOFA's example: orientation %.1e rad", worst);
        assertThat(worst).isLessThan(3e-11);
    }

    /** The test cases of the IERS's PMSDNUT2 and UTLIBR. */
    @Test
    void theLibrationTermsAreTheIerss() {
        SubdailyTerms pole = SubdailyTerms.libration(TimeText.parse("MJD 54335 UT1"));
        assertThat(pole.xRad() / MICROARCSECOND).isCloseTo(24.8314, within(0.01));
        assertThat(pole.yRad() / MICROARCSECOND).isCloseTo(-14.0924, within(0.01));
        assertThat(SubdailyTerms.libration(TimeText.parse("MJD 44239.1 UT1")).ut1Seconds())
                .isCloseTo(2.44114e-6, within(1e-9));
        assertThat(SubdailyTerms.libration(TimeText.parse("MJD 55227.4 UT1")).ut1Seconds())
                .isCloseTo(-2.65571e-6, within(1e-9));
    }

    /** The test case of the IERS's ORTHO_EOP, of which tables 8.2 and 8.3 are a rounded expansion. */
    @Test
    void theOceanTideTermsAreTheIerss() {
        SubdailyTerms terms = SubdailyTerms.oceanTides(TimeText.parse("MJD 47100 UT1"));
        assertThat(terms.xRad() / MICROARCSECOND).isCloseTo(-162.8386, within(2.0));
        assertThat(terms.yRad() / MICROARCSECOND).isCloseTo(117.7908, within(2.0));
        assertThat(terms.ut1Seconds()).isCloseTo(-23.3909e-6, within(0.1e-6));
    }
}
