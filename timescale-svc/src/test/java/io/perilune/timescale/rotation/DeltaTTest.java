package io.perilune.timescale.rotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.scales.Clocks;
import io.perilune.timescale.scales.TimeData;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaTTest {

    private final Clocks clocks = clocks(TimeData.BUILT_IN, RotationModel.THESIS);

    /** Table 1 gives -3.79 s at JD 2415202 and -7.19 s at 2413741; the seasonal terms add -0.005 s on January 1. */
    @Test
    void beforeTheEopUt1ComesFromANamedModelWithAWarning() {
        Epoch ut = TimeText.parse("1900-01-01 UT");
        double expected = -3.79 - 3.4 * (2_415_202 - 2_415_021) / 1461 - 0.005;
        assertThat(clocks.convert(ut, TimeScale.CT).secondsSince(ut.relabelled(TimeScale.CT)))
                .isCloseTo(expected, within(1e-3));
        assertThat(clocks.eop(ut).xArcsec()).isZero();
        assertThat(clocks.warnings())
                .singleElement()
                .asString()
                .contains("delta T' of Slade (1971)", "no polar motion");
        assertThatThrownBy(() -> clocks.convert(TimeText.parse("1700-01-01 UT"), TimeScale.TT))
                .hasMessageContaining("perilune data fetch delta-t");
    }

    /** Table 13, less the 3 to 4 ms by which the thesis's CT - UTC exceeds TT - UTC. */
    @ParameterizedTest
    @CsvSource({"1967-07-21, 37.9642, 37.9684", "1967-09-16, 38.1120, 38.1149"})
    void atomicAndCoordinateTime(String date, double ttMinusUtc, double thesis) {
        Epoch utc = TimeText.parse(date, TimeScale.UTC);
        assertThat(clocks.convert(utc, TimeScale.named("A.1")).secondsSince(utc.relabelled(TimeScale.A1)))
                .isCloseTo(ttMinusUtc - 32.184 + 0.0343817, within(1e-4));
        assertThat(clocks.convert(utc, TimeScale.CT).secondsSince(utc.relabelled(TimeScale.CT)))
                .isCloseTo(thesis, within(0.005));
    }

    @Test
    void everyScaleComesBackAtAnyDate() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Epoch start = new Epoch(TimeScale.UT1, random.nextInt(-39_000, 45_000), random.nextInt(1000, 86_000), 0.25);
            Epoch time = start;
            for (TimeScale scale : List.of(TimeScale.CT, TimeScale.UT2, TimeScale.A1, TimeScale.UT1)) {
                time = clocks.convert(time, scale);
            }
            assertThat(time.secondsSince(start)).isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void theSeasonalTermsAreThoseOfTheIersSeries() {
        Clocks measured = clocks(
                TimeData.read(List.of(SharedFiles.data("eop/eopc04_14_IAU2000.62-now.txt")), false),
                RotationModel.THESIS);
        // The second difference over half a year holds the annual term, and takes the trend out.
        double[] squares = new double[2];
        for (int mjd = 38_000; mjd < 44_000; mjd += 10) {
            for (int k = 0; k < 2; k++) {
                double second = 0;
                for (int side = -1; side <= 1; side++) {
                    Epoch tai = Epoch.midnight(TimeScale.TAI, mjd + 183 * side);
                    second += (side == 0 ? -2 : 1)
                            * measured.convert(tai, k == 0 ? TimeScale.UT1 : TimeScale.UT2)
                                    .relabelled(TimeScale.TAI)
                                    .secondsSince(tai);
                }
                squares[k] += second * second;
            }
        }
        // With sines and cosines exchanged, as printed, they would add to it.
        assertThat(squares[1]).isLessThan(squares[0] / 3);
    }

    @Test
    void theSplineIsAnAlternativeThatNeedsItsTable() {
        RotationModel spline = new RotationModel(DeltaTPrime.THESIS, true, Map.of());
        Epoch ut = TimeText.parse("1650-01-01 UT");
        assertThatThrownBy(() -> clocks(TimeData.BUILT_IN, spline).convert(ut, TimeScale.TT))
                .hasMessageContaining("needs its table");
        Clocks published = clocks(TimeData.read(List.of(SharedFiles.data("eop/Table-S15.2020.txt")), false), spline);
        assertThat(published.convert(ut, TimeScale.TT).secondsSince(ut.relabelled(TimeScale.TT)))
                .isCloseTo(43.952, within(0.01));
        assertThatThrownBy(() -> published.convert(TimeText.parse("2025-01-01 UT"), TimeScale.TT))
                .hasMessageContaining("covers -720 to 2019");
    }

    @Test
    void aSplineWithAMissingRowIsRefused() {
        InputFile file = InputFile.of(
                "s15", "Polynomial Coefficients for DT\n1 1800.0 1810.0 1 2 3 4\n3 1820.0 1830.0 1 2 3 4\n");
        assertThatThrownBy(() -> TimeData.read(List.of(file), false))
                .hasMessageStartingWith("s15:3: this row of the spline does not follow");
    }

    private static Clocks clocks(TimeData data, RotationModel model) {
        return new Clocks(data, model, Clocks.Source.EOP_OR_MODEL);
    }
}
