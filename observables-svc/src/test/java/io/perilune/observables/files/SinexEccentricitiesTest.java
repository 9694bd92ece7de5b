package io.perilune.observables.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.text.InputFile;
import io.perilune.common.time.TimeText;
import io.perilune.observables.displacement.Eccentricities;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class SinexEccentricitiesTest {

    /** Made up. */
    private static final String SINEX = """
        %=SNX 2.02 AAA 20:001:00000 AAA 80:001:00000 20:001:00000 L 00003 0 X
        +SITE/ECCENTRICITY
        *SITE PT SOLN T DATA_START__ DATA_END____ UNE UP______ NORTH___ EAST____
         9999  A    1 L 88:001:00000 91:365:86399 UNE   1.5000  -0.0100   0.0200        99990101
         9999  A    1 L 93:001:00000 00:000:00000 XYZ   2.0000-100.2500   0.5000        99990102
         9999  A    1 L 10:001:00000 10:365:86399 UNE   3.0000   0.0000   0.0000        99990203
        -SITE/ECCENTRICITY
        %ENDSNX
        """;

    @Test
    void eachPeriodHasItsOwnUpToItsLastSecond() {
        assertThat(at("1991-12-31T23:59:59.5").metres()).isEqualTo(new Vector3D(1.5, -0.01, 0.02));
        assertThat(at("1991-12-31T23:59:59.5").local()).isTrue();
        assertThat(at("2024-01-01").metres()).isEqualTo(new Vector3D(2, -100.25, 0.5));
        assertThat(at("2024-01-01").local()).isFalse();
    }

    @Test
    void aGapAnOverlapAndAnotherSiteAreRefused() {
        assertThatThrownBy(() -> at("1992-06-01")).hasMessageContaining("gives no eccentricity of MINE");
        assertThatThrownBy(() -> at("2010-06-01")).hasMessageContaining("a.snx:5 and a.snx:6 give different");
        assertThatThrownBy(() -> SinexEccentricities.read(InputFile.of("a.snx", SINEX), "7080"))
                .hasMessageContaining("unknown site '7080'");
    }

    private static Eccentricities.Offset at(String utc) {
        return new Eccentricities("a.snx", "MINE", SinexEccentricities.read(InputFile.of("a.snx", SINEX), "9999"))
                .at(TimeText.parse(utc + " UTC"));
    }
}
