package io.perilune.timescale.scales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.TimeText;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same four days in each form. The offsets are those of SOFA's worked example for noon of 2007-04-05, in both theories. */
class EopFormsTest {
    private static final String ERRORS = " 0.0001 0.0001 0.00001 0.00001 0.0001 0.0001";
    private static final String FINALS =
            " 7 4 # 5419#.00 I  0.030000 0.000100  0.480000 0.000100  I-0.0700000 0.0000100  1.0000 0.0100  I ";

    static Stream<Arguments> forms() {
        return Stream.of(
                Arguments.of(
                        "Date MJD x y UT1-UTC LOD dX dY",
                        "2007 4 # 5419# 0.03 0.48 -0.07 0.001 0.000175 -0.000226" + ERRORS,
                        ""),
                Arguments.of(
                        "Date MJD x y UT1-UTC LOD dPsi dEps",
                        "2007 4 # 5419# 0.03 0.48 -0.07 0.001 -0.055066 -0.006358" + ERRORS,
                        ""),
                Arguments.of("", "2007 4 # 5419# 0.03 0.48 -0.07 0.001 -0.055066 -0.006358" + ERRORS, ""),
                Arguments.of(
                        "# EOP 20 C04",
                        "2007 4 # 0 5419#.00 0.03 0.48 -0.07 0.000175 -0.000226 0 0 0.001 0 0" + ERRORS,
                        ""),
                Arguments.of("", FINALS + "    0.175    0.100    -0.226    0.100", ""),
                Arguments.of("", FINALS + "  -55.066    0.100    -6.358    0.100", ""),
                Arguments.of(
                        "BEGIN OBSERVED",
                        "2007 04 0# 5419# 0.03 0.48 -0.07 0.001 -0.055066 -0.006358 0.000175 -0.000226 33",
                        "END OBSERVED"),
                Arguments.of(
                        "BULLETIN B",
                        "2007 4 # 5419# 30.000 480.000 -70.0000 0.175 -0.226 0.010 0.010 0.0010 0.010 0.010",
                        ""),
                Arguments.of(
                        "DATE,MJD,X,Y,UT1-UTC,LOD,DPSI,DEPS,DX,DY,DAT,DATA_TYPE",
                        "2007-04-0#,5419#,0.03,0.48,-0.07,0.001,-0.055066,-0.006358,0.000175,-0.000226,33,O",
                        ""),
                Arguments.of(
                        "MJD;Year;Month;Day;Type;x_pole;y_pole;Type;UT1-UTC;dPsi;dEpsilon;dX;dY",
                        "5419#;2007;04;0#;final;0,03;0,48;final;-0,07;-55,066;-6,358;;",
                        ""),
                Arguments.of(
                        "date\tx (arcsec)\ty (arcsec)\tUT1-UTC\tdX (mas)\tdY (mas)",
                        "2007-04-0#\t0.03\t0.48\t-0.07\t0.175\t-0.226",
                        ""),
                Arguments.of(
                        "<EOP>",
                        "<timeSeries><MJD>5419#</MJD><pole type='final'><X>0.03</X><Y>0.48</Y></pole><UT1-UTC>-0.07</UT1-UTC><dX>0.175</dX><dY>-0.226</dY></timeSeries>",
                        "</EOP>"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameEarth(String header, String row, String footer) {
        Eop eop = TimeData.read(List.of(file("eop", header, row, footer)), false)
                .eop()
                .at(TimeText.parse("2007-04-05T12:00 UTC"));
        assertThat(new double[] {eop.xArcsec(), eop.yArcsec(), eop.ut1MinusTaiSeconds()})
                .containsExactly(new double[] {0.03, 0.48, -33.07}, within(1e-9));
        assertThat(new double[] {eop.dxArcsec(), eop.dyArcsec()})
                .containsExactly(new double[] {0.000175, -0.000226}, within(5e-5));
    }

    @Test
    void aBadRowCostsItsDayAndAStrictReadingRefusesIt() {
        List<InputFile> files = List.of(
                InputFile.of(
                        "eop",
                        "mjd,x,y,ut1-utc,dx,dy\n54194,0.03,0.48,-0.07,0,0\n54195,0.03,0.48,-0.07,0,0\n54196,0.O3,0.48,-0.07,0,0\n"));
        assertThat(TimeData.read(files, false).eop().dayCount()).isEqualTo(2);
        assertThat(TimeData.read(files, false).warnings())
                .singleElement()
                .asString()
                .startsWith("eop:4 is left out: x");
        assertThatThrownBy(() -> TimeData.read(files, new TimeData.Rules(true, false, true)))
                .hasMessageStartingWith("eop:4: x");
    }

    @Test
    void aFolderNamesWhatItSkipsAndWhichFileServesWhichDays() {
        TimeData data = TimeData.read(
                List.of(
                        InputFile.of("notes.txt", "Ask about these."),
                        InputFile.of("failed", "<html>503</html>"),
                        InputFile.of(
                                "soon.csv", "mjd,x,y,ut1-utc,type\n54197,0.03,0.48,-0.07,P\n54198,0.03,0.48,-0.07,P\n"),
                        file("rapid", "", FINALS + "    0.175    0.100    -0.226    0.100", "")),
                true);
        assertThat(data.warnings()).anyMatch(warning -> warning.contains("notes.txt, failed (a web page"));
        assertThat(data.eop().runs())
                .containsExactly(
                        new EopSeries.Run("rapid", LocalDate.of(2007, 4, 4), LocalDate.of(2007, 4, 7), false),
                        new EopSeries.Run("soon.csv", LocalDate.of(2007, 4, 8), LocalDate.of(2007, 4, 8), true));
    }

    @Test
    void theRealTableOfTheUsnoIsRead() {
        assertThat(TimeData.read(List.of(SharedFiles.data("eop/tai-utc.dat")), false)
                        .sources())
                .hasSize(1);
    }

    /** In a row, # stands for the day of April, which is also the last digit of the MJD. */
    private static InputFile file(String name, String header, String row, String footer) {
        return InputFile.of(
                name,
                Stream.of("4", "5", "6", "7")
                        .map(day -> row.replace("#", day))
                        .collect(Collectors.joining("\n", header + "\n", "\n" + footer)));
    }
}
