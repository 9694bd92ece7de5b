package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perilune.common.SharedFiles;
import io.perilune.common.message.Json;
import io.perilune.common.text.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command in the form that scripts depend on. */
class CommandsTest {

    @TempDir
    private Path folder;

    @Test
    void time() {
        assertThat(Run.ok("time", "1969-07-21T00:00:00 UTC", "--to", "TAI").out())
                .isEqualTo("1969-07-21T00:00:07.574994000 TAI\n");
    }

    @Test
    void ut1ComesFromTheDataFolder() {
        assertThat(Run.ok("time", "2012-07-01 UTC", "--to", "UT1", "--data", SharedFiles.dataFolder())
                        .out())
                .startsWith("2012-07-01T00:00:00.4132");
    }

    @Test
    void aModelAndItsWrittenKernelGiveDe441sMoon() {
        Run.ok("integrate", "--model", "de430", "--from", "1969-06-28", "--to", "1970-01-01", "--out", folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("ephemeris.bsp", "moon_pa.bpc", "moon_pa.tf");
        for (List<Object> source : List.<List<Object>>of(
                List.of("--model", "de430"), List.of("--ephemeris", folder.resolve("ephemeris.bsp")))) {
            String json = Run.ok(
                            "state",
                            "--body",
                            "moon",
                            "--center",
                            "earth",
                            "--at",
                            "JD 2440430.5 TDB",
                            source.get(0),
                            source.get(1),
                            "--json")
                    .out();
            var fields = Json.read(InputFile.of("out", json), com.google.protobuf.Struct.newBuilder())
                    .getFieldsMap();
            double[] position = fields.get("position_km").getListValue().getValuesList().stream()
                    .mapToDouble(value -> value.getNumberValue())
                    .toArray();
            // DE430 and DE441 differ by metres in 1969.
            assertThat(position)
                    .containsExactly(new double[] {117_759.616454, -297_747.167081, -160_261.646235}, within(0.02));
            assertThat(fields.get("velocity_km_s").getListValue().getValuesCount())
                    .isEqualTo(3);
        }
    }

    @Test
    void aModelFileChangesThePreset() throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.yaml"),
                "preset: de430\nvalues: {moon.state.x: -120900}\nterms_off: [earth_tides]\n");
        assertThat(Run.ok("state", "--at", "1969-06-28 TDB", "--model", model).out())
                .containsPattern("position_km +-12(0900|0899.99999)");
        assertThat(Run.ok("parameters", "--model", model, "moon.state.?").out())
                .hasLineCount(4)
                .containsPattern("moon.state.x +-120900.0 +km +yes");
    }

    @Test
    void aSolutionAndItsKernelsGiveTheFitsOwnResidualsBack() throws IOException {
        Path job = Jobs.write(
                folder,
                Jobs.SMALL
                        .replace("reflector.APOLLO11.x: 0.5, bias.MCDONALD.late: 0.1", "")
                        .replace(", reflector.APOLLO11.x, station.MCDONALD.x, bias.*", ""));
        Path fit = folder.resolve("new/fit");
        assertThat(Run.ok("fit", job, "--out", fit).err()).startsWith("iteration 1: ");
        assertThat(fit.toFile().list()).contains("ephemeris.bsp", "moon_pa.bpc", "residuals.csv", "solution.json");
        String csv = Files.readString(fit.resolve("residuals.csv"));
        assertThat(csv).startsWith("time,series,kind,station,target,residual,sigma,unit,used,");
        Run.ok("simulate", job, "--out", folder.resolve("sim"));
        Path ranges = folder.resolve("sim/mcd.simulated.txt");

        Run bySolution = Run.ok("residuals", "--solution", fit, ranges);
        assertThat(residuals(bySolution.out())).containsExactly(residuals(csv), within(1e-4));
        assertThat(bySolution.err()).contains("SIMULATED");
        Run byKernels = Run.ok(
                "residuals",
                "--ephemeris",
                fit.resolve("ephemeris.bsp"),
                "--ephemeris",
                fit.resolve("moon_pa.bpc"),
                "--no-eop",
                ranges);
        assertThat(residuals(byKernels.out())).containsExactly(residuals(csv), within(2e-4));
    }

    @Test
    void aFitThatDoesNotConvergeKeepsItsResultsAndFails() throws IOException {
        Run run = Run.of(
                "fit",
                Jobs.write(folder, Jobs.SMALL + "solver: {max_iterations: 1}\n"),
                "--out",
                folder.resolve("fit"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("DID NOT CONVERGE in 1 iteration");
        assertThat(Run.solution(folder.resolve("fit")).getConverged()).isFalse();
    }

    @Test
    void aSeriesNameCannotBecomeAFormula() throws IOException {
        Run.ok("simulate", Jobs.write(folder, Jobs.SMALL), "--out", folder);
        Path ranges = Files.move(folder.resolve("mcd.simulated.txt"), folder.resolve("=1+2,\"x\".txt"));
        assertThat(Run.rows(Run.ok("residuals", "--model", "de430", "--no-eop", ranges)
                                .out())
                        .getFirst())
                .containsEntry("series", "'=1+2,\"x\".txt");
    }

    @Test
    void aTerminalGetsAProgressBarThatIsErasedAgain() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Perilune.run(
                new Terminal(OutputStream.nullOutputStream(), err, true),
                "state",
                "--model",
                "slade1971",
                "--at",
                "1975-01-01 TDB");
        assertThat(status).isZero();
        assertThat(err.toString(UTF_8))
                .containsPattern("\\[#+-+] +\\d+% Integrating")
                .endsWith("\r\033[K");
    }

    private static double[] residuals(String csv) {
        double[] residuals = Run.rows(csv).stream()
                .mapToDouble(row -> Double.parseDouble(row.get("residual")))
                .toArray();
        assertThat(residuals).hasSizeGreaterThan(100);
        return residuals;
    }
}
