package io.perilune.observables.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadingTableTest {

    private static final Map<Double, Vector3D> EXPECTED =
            Map.of(58_849.0, new Vector3D(0.004, -0.001, 0.002), 58_849.25, new Vector3D(-0.003, 0, 0.0005));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,up_mm,east_mm,north_mm\n2020-01-01,4,-1,2\n2020-01-01 06:00,-3,0,0.5\n",
                "Loading at our site\nMJD;North_m;East_m;Up_m;sigma\n58849,25;0,0005;0;-0,003;1\n58849;0,002;-0,001;0,004;1\n",
                "# Made up.\n  mjd   up_m east_mm north_mm\n 58849.00  0.004 -1 2\n 58849.25 -0.003  0 0.5\n"
            })
    void eachLayoutGivesTheSameMetres(String text) {
        assertThat(LoadingTable.read(InputFile.of("a", text), List.of(), "", new Flaws(false)))
                .isEqualTo(EXPECTED);
    }

    @Test
    void aJobNamesTheColumnsOfAFileWithNoHeaderAndTheSiteToTake() {
        InputFile file =
                InputFile.of("a", "! Made up.\nHERE 58849 2 -1 4\nTHERE 58849 9 9 9\nHERE 58849.25 0.5 0 -3\n");

        assertThat(LoadingTable.read(
                        file, List.of("site", "mjd", "north_mm", "east_mm", "up_mm"), "here", new Flaws(false)))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mjd up east north/58849 1 1 1|a:2: a row needs either `up_m` or `up_mm`",
                "mjd up_m east_m north_m/58849 4 1 1|a:2: `up_m` is 4, which is too large for loading",
                "58849 1 2 3/58850 1 2 3|name its `columns` in the job",
                "mjd up_mm east_mm north_mm/58849 1 1 1/58849 2 1 1|a:3: an earlier row has the same time",
                "site mjd up_mm east_mm north_mm/A 58849 1 1 1|name the one to take",
                "mjd up_mm east_mm north_mm/58849 1 1 1|at least two rows"
            })
    void whatCouldMeanTwoThingsIsRefused(String text, String cause) {
        assertThatThrownBy(() ->
                        LoadingTable.read(InputFile.of("a", text.replace('/', '\n')), List.of(), "", new Flaws(false)))
                .hasMessageContaining(cause);
    }
}
