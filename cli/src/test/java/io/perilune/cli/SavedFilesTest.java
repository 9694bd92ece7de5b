package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Damage;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.type.v1.File;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of observations as they are written, as people save them, and damaged. */
class SavedFilesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource("io.perilune.cli.EveryFormat#names")
    void eachFormatHoldsWhatTheCsvDoesAndSaysItIsSimulated(String name) throws IOException {
        List<Map<String, String>> rows = EveryFormat.rows(EveryFormat.text(name).getBytes(UTF_8), folder);
        double sigma = Double.parseDouble(rows.getFirst().get("sigma"));
        assertThat(rows)
                .hasSizeGreaterThan(10)
                .allMatch(row -> row.get("simulated").equals("true"));
        assertThat(rows.stream()
                        .mapToDouble(row -> Math.pow(Double.parseDouble(row.get("residual")) / sigma, 2))
                        .average()
                        .orElseThrow())
                .isBetween(0.3, 2.0);
        // The USNO's forms round to 0.015 arcsec.
        assertThat(EveryFormat.residuals(EveryFormat.text(name), folder))
                .containsExactly(
                        EveryFormat.residuals(EveryFormat.text(name.split(" ")[0] + " csv"), folder),
                        within(0.01 * sigma));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "laser csv",
                "laser mini",
                "laser crd",
                "azel tdm",
                "range tdm_xml",
                "moon usno_moon",
                "mars transit_cards"
            })
    void theWayItIsSavedChangesNothing(String name) throws IOException {
        String text = EveryFormat.text(name);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        Map<String, byte[]> ways = new LinkedHashMap<>();
        ways.put("a byte-order mark", ("\uFEFF" + text).getBytes(UTF_8));
        ways.put("UTF-16", text.getBytes(StandardCharsets.UTF_16));
        ways.put(
                "UTF-16 as Windows saves it",
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
        ways.put("trailing spaces and empty lines", ("\n" + text.replace("\n", "  \r\n\r\n")).getBytes(UTF_8));
        ways.put("no-break spaces", text.replace(' ', (char) 0xA0).getBytes(UTF_8));
        ways.put("gzip", packed.toByteArray());
        if (!name.endsWith("xml")) {
            ways.put("a title", ("Observations of January\n" + text).getBytes(UTF_8));
            ways.put("lower case", text.toLowerCase(Locale.ROOT).getBytes(UTF_8));
            ways.put("upper case", text.toUpperCase(Locale.ROOT).getBytes(UTF_8));
        }
        if (name.endsWith("csv") || name.endsWith("moon")) {
            ways.put(
                    "decimal commas",
                    text.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2").getBytes(UTF_8));
        }
        double[] clean = EveryFormat.residuals(text, folder);
        for (String way : ways.keySet()) {
            assertThat(EveryFormat.residuals(ways.get(way), folder)).as(way).containsExactly(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1975-01-03 12:00:00 UTC|11:30:00|-3 45 00",
                "1975/01/03 12:00 UTC|11h30m00s|-3°45′00″",
                "3 Jan 1975 12:00:00 UTC|172d30m00s|−3.75",
                "1975-Jan-03 12:00 UTC|172,5|-3:45",
                "1975-003T12:00:00Z|11 30 00,0|-03:45:00.00",
                "JD 2442416.0 UTC|172,5°|-3,75",
                "03.01.1975 12:00 UTC|172.5|-3.75"
            })
    void soDoTheSpellingsOfDatesAndAngles(String time, String ra, String dec) throws IOException {
        assertThat(EveryFormat.residuals(angles(time, ra, dec), folder))
                .containsExactly(EveryFormat.residuals(angles("1975-01-03T12:00:00 UTC", "172.5", "-3.75"), folder));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"03/01/1975 12:00 UTC|172.5|ambiguous", "1975-01-03T12:00:00 UTC|172:30:00|read as hours"})
    void whatIsAmbiguousIsRefusedWithTheCause(String time, String ra, String cause) {
        assertThatThrownBy(() -> EveryFormat.residuals(angles(time, ra, "1"), folder))
                .hasMessageContainingAll("saved.dat:3: ", cause);
    }

    @Test
    void anAngleThatCannotBeCostsOnlyItsRow() throws IOException {
        assertThat(EveryFormat.rows(
                        angles("1975-01-03T12:00:00 UTC", "11:61:00", "1").getBytes(UTF_8), folder))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("kind", "declination"));
    }

    @ParameterizedTest
    @CsvSource({"time, kind, range", "kind, time, 1975-01-03 12:00 UTC"})
    void aMissingColumnIsNamed(String missing, String other, String cell) {
        assertThatThrownBy(() -> EveryFormat.residuals(
                        other + ",station,target,value,sigma\n" + cell + ",14DSMARS,SURVEYOR1,4e8,1\n", folder))
                .hasMessageContainingAll("saved.dat:2: ", "`" + missing + "` is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"363,800,000.25", "363.800.000,25", "363 800 000,25"})
    void thousandsThatCanMeanNothingElseAreRead(String value) throws IOException {
        String start =
                "# SIMULATED\nTime;Kind;Station;Target;Value;Sigma\n1975-01-03 12:00 UTC;range;14DSMARS;SURVEYOR1;";
        assertThat(EveryFormat.residuals(start + value + ";1", folder))
                .hasSize(1)
                .isEqualTo(EveryFormat.residuals(start + "363800000.25;1", folder));
    }

    @Test
    void aPointAmongDecimalCommasMayBeThousands() {
        assertThatThrownBy(() -> EveryFormat.residuals(
                        "time;kind;station;target;value;sigma\n1975-01-03 12:00 UTC;range_rate;14DSMARS;SURVEYOR1;1.234;0,5\n",
                        folder))
                .hasMessageContainingAll("saved.dat:2: ", "may be thousands");
    }

    @Test
    void aTdmWithNoSigmaTakesTheSeriess() throws IOException {
        Files.writeString(folder.resolve("a.tdm"), EveryFormat.text("range tdm").replaceAll("COMMENT SIGMA.*", ""));
        Run.of(
                        "fit",
                        Jobs.write(
                                folder,
                                EveryFormat.MODEL
                                        + "observations: [{files: [a.tdm]}]\nestimate: [{parameters: [lander.SURVEYOR1.x]}]"))
                .assertRefused("sigmas: {range: ...}");
        assertThat(Jobs.residuals(
                        EveryFormat.MODEL + "observations: [{files: [a.tdm], sigmas: {range: 7}}]",
                        folder,
                        Optional.empty()))
                .isNotEmpty()
                .allMatch(row -> row.get("sigma").equals("7"));
    }

    @Test
    void xmlCannotPullInAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "14DSMARS");
        String xml = EveryFormat.text("range tdm_xml")
                .replace("<tdm ", "<!DOCTYPE tdm [<!ENTITY x SYSTEM \"" + other.toUri() + "\">]><tdm ")
                .replace(">14DSMARS<", ">&x;<");
        assertThatThrownBy(() -> EveryFormat.residuals(xml, folder)).hasMessageContaining("saved.dat:");
    }

    @ParameterizedTest
    @MethodSource("io.perilune.cli.EveryFormat#names")
    void anyDamageIsReadOrRefusedWithItsPlace(String name) {
        Random random = new Random(name.hashCode());
        int refused = 0;
        try (Embedded services = new Embedded()) {
            for (int trial = 0; trial < 300; trial++) {
                byte[] bytes = Damage.of(EveryFormat.text(name).getBytes(UTF_8), random);
                try {
                    assertThat(ObservablesServiceGrpc.newBlockingStub(services.gateway())
                                    .describeObservations(DescribeObservationsRequest.newBuilder()
                                            .addFiles(File.newBuilder()
                                                    .setName("hurt")
                                                    .setContent(ByteString.copyFrom(bytes)))
                                            .build())
                                    .getDescriptions(0)
                                    .getCount())
                            .isPositive();
                } catch (StatusRuntimeException e) {
                    assertThat(e).as("trial " + trial).hasMessageStartingWith("INVALID_ARGUMENT: hurt:");
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    private static String angles(String time, String ra, String dec) {
        return "# SIMULATED\ntime;kind;station;target;frame;sigma;value\n%1$s;right_ascension;14DSMARS;Moon;icrf;1;%2$s\n%1$s;declination;14DSMARS;Moon;icrf;1;%3$s\n"
                .formatted(time, ra, dec);
    }
}
