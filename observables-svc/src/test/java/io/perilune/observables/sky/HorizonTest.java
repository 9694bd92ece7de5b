package io.perilune.observables.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.Figures;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.observables.files.HorizonTable;
import io.perilune.observables.reduction.HeightGrid;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonTest {

    private static final double R = 1_737_400;
    private static final int ROWS = 1440;
    private static final double PEAK_M = 4000;
    private static final double FOOT_RAD = Math.toRadians(1.5);

    /** The made-up cone has its apex on the centre of a cell, which is 3.8 km wide. The site is 2 m above a smooth sphere. */
    @ParameterizedTest
    @CsvSource({
        "'0.0625,10.0625,2', 0.0625, 13.0625, 90, 3",
        "'-90,0,2', -86.9375, 135.0625, 135.0625, 3.0625",
        "'90,0,2', 86.9375, 135.0625, 44.9375, 3.0625"
    })
    void aConeStandsAsHighAsItsClosedFormSays(
            String site, double latitude, double longitude, double azimuth, double awayDeg) {
        HeightGrid grid = cone(new Vector3D(Math.toRadians(longitude), Math.toRadians(latitude)));
        Horizon horizon = Horizon.traced(grid, MapSite.parse(site, Optional.of(grid)));
        double away = Math.toRadians(awayDeg);
        double peak =
                Math.toDegrees(Math.atan2((R + PEAK_M) * Math.cos(away) - (R + 2), (R + PEAK_M) * Math.sin(away)));

        double found = Math.toDegrees(horizon.elevation(Math.toRadians(azimuth)));
        Figures.report("a cone from %s: traced %.4f degrees, closed form %.4f", site, found, peak);
        assertThat(found).isCloseTo(peak, within(0.01));
        assertThat(horizon.elevation(Math.toRadians(azimuth + 180)))
                .isCloseTo(-Math.acos(R / (R + 2)), within(Math.toRadians(0.01)));
    }

    /** The apex is 300 cells of 100 m to the right of the pole and 400 above it, on a made-up grid with the ground at the datum. */
    @ParameterizedTest
    @CsvSource({"ldem_88s_100m.img, '-90,0,2', 36.869898", "LDEM_88N_100M.IMG, '90,0,2', 36.869898"})
    void soDoesOneOnAPolarGrid(String name, String site, double azimuth) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * 1201 * 1201).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 1201 * 1201)
                .forEach(i -> bytes.putShort(2 * i, (short) Math.round(2
                        * 1000
                        * Math.max(0, 1 - Math.hypot(i % 1201 - 900, i / 1201 - 200) / 100))));
        HeightGrid grid = new HeightGrid(new InputFile(name, bytes));
        double away = 2 * Math.atan(50_000 / (2 * R));
        double peak = Math.atan2((R + 1000) * Math.cos(away) - (R + 2), (R + 1000) * Math.sin(away));

        assertThat(Horizon.traced(grid, MapSite.parse(site, Optional.of(grid))).elevation(Math.toRadians(azimuth)))
                .isCloseTo(peak, within(Math.toRadians(0.02)));
        assertThatThrownBy(() -> Horizon.traced(grid, MapSite.parse("80,0", Optional.of(grid))))
                .hasMessageContaining("outside the polar grid");
    }

    @Test
    void aSiteWithNoHeightIsOnTheGroundAndOneUnderItIsRefused() {
        HeightGrid grid = cone(new Vector3D(Math.toRadians(13.0625), Math.toRadians(0.0625)));
        assertThat(MapSite.parse("0.0625,13.0625", Optional.of(grid)).heightM()).isCloseTo(PEAK_M, within(0.01));
        assertThatThrownBy(() -> Horizon.traced(grid, MapSite.parse("0.0625,13.0625,0", Optional.of(grid))))
                .hasMessageContaining("under the grid's ground, which is at 4000.0 m");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "azimuth_deg,elevation_deg\n10,3\n350,1\n",
                "Our ridge\nElevation_deg;note;Azimuth_deg\n1,0;low;-10\n3;;10\n"
            })
    void aTableJoinsAcrossTheNorth(String text) {
        Horizon horizon = HorizonTable.read(InputFile.of("a.csv", text), new Flaws(false));
        assertThat(Math.toDegrees(horizon.elevation(0))).isCloseTo(2, within(1e-12));
        assertThat(Math.toDegrees(horizon.elevation(Math.toRadians(355)))).isCloseTo(1.5, within(1e-12));
        assertThat(Math.toDegrees(horizon.elevation(Math.PI))).isCloseTo(2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "az,el/0,1|the header azimuth_deg,elevation_deg",
                "azimuth_deg,elevation_deg/0,1/360,2|a.csv:3: an earlier row",
                "azimuth_deg,elevation_deg/0,95|a.csv:2: `elevation_deg` is 95"
            })
    void aFaultyTableIsRefused(String text, String cause) {
        assertThatThrownBy(() -> HorizonTable.read(InputFile.of("a.csv", text.replace('/', '\n')), new Flaws(false)))
                .hasMessageContaining(cause);
    }

    /** Two equal discs a radius apart share 2/3 − √3/2π of their area. */
    @Test
    void theHiddenPartOfADiscIsALens() {
        assertThat(new Disc(Vector3D.PLUS_I, 1, 0.01).fractionBehind(new Disc(new Vector3D(0.01, 0), 1, 0.01)))
                .isCloseTo(2.0 / 3 - Math.sqrt(3) / (2 * Math.PI), within(1e-9));
    }

    private static HeightGrid cone(Vector3D apex) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * ROWS * ROWS).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < ROWS; row++) {
            double latitude = Math.PI * (0.5 - (row + 0.5) / ROWS);
            for (int column = 0; column < 2 * ROWS && Math.abs(latitude - apex.getDelta()) < FOOT_RAD; column++) {
                double apart = Vector3D.angle(apex, new Vector3D(Math.PI * (column + 0.5) / ROWS, latitude));
                bytes.putShort(2 * (2 * ROWS * row + column), (short)
                        Math.round(2 * PEAK_M * Math.max(0, 1 - apart / FOOT_RAD)));
            }
        }
        return new HeightGrid(new InputFile("cone.img", bytes));
    }
}
