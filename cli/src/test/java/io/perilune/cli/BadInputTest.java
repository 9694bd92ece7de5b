package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each gets status 2 and one line with the place and the cause, and leaves no output folder. */
class BadInputTest {

    private static final String FROM_FILE = """
            model: {preset: de430}
            earth_orientation: {none: true}
            observations: [{files: night3.txt}]
            estimate: [{parameters: moon.state.*}]
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "seed: 1|sead: 1|job.yaml:5: unknown key 'sead'",
                "preset: de430|preset: de999|job.yaml:2: model.preset: unknown preset 'de999' (known: perilune1, de430",
                "preset: de430|{preset: de430, epoch: 2013-13-01}|job.yaml:2: model.epoch: 2013-13-01 is not a date",
                "preset: de430|{preset: de430, epoch: 9999-01-01}|more than 3000 years",
                "preset: de430|{preset: de430, terms_off: tides}|job.yaml:2: model.terms_off[0]: unknown force term 'tides'",
                "moon.angle.*|moon.angel.psi|job.yaml:19: estimate[0].parameters[1]: unknown parameter 'moon.angel.psi' (the nearest is 'moon.angle.psi')",
                "moon.angle.*|sun.radius|job.yaml:19: estimate[0].parameters[1]: sun.radius can be set under `values`, but",
                "moon.state.x: 0.001|moon.state.q: 0.001|job.yaml:6: simulation.truth_offsets.moon.state.q: unknown parameter",
                "moon.state.x: 0.001|moon.state.vx: -1|the integration of the orbit of the Moon breaks down",
                "station: MCDONALD, name|station: MACDONALD, name|job.yaml:17: reduction.biases[0]: unknown station 'MACDONALD'",
                "LUNOKHOD2]|LUNOKHOD3]|job.yaml:8: simulation.campaigns[0]: unknown reflector 'LUNOKHOD3'",
                "sigma: 0.02|sigma: -1|job.yaml:8: simulation.campaigns[0]: `sigma` must be from",
                "{none: true}|{}|needs Earth orientation parameters (EOP), and none were given",
                "{none: true}|{files: c04.txt}|job.yaml:3: earth_orientation.files[0]: there is no file 'c04.txt'",
                "bias.*]|station.GRASSE.x]|rank 11 for 12 parameters, and do not determine station.GRASSE.x"
            })
    void aMistakeInAJob(String good, String bad, String message) throws IOException {
        assertThat(Jobs.SMALL).contains(good);
        refusedFit(Jobs.SMALL.replace(good, bad), message);
    }

    @Test
    void aCutLine() throws IOException {
        refusedRanges(
                lines -> lines.set(40, lines.get(40).substring(0, 50)),
                "night3.txt:41: the line has 50 columns",
                "cut short");
    }

    @Test
    void aGarbledLine() throws IOException {
        refusedRanges(
                lines -> lines.set(40, overwrite(lines.get(40), 30, "O")),
                "night3.txt:41: the round trip (columns 24-37) is not a whole number");
    }

    @Test
    void anUnknownStation() throws IOException {
        refusedRanges(
                lines -> lines.set(40, overwrite(lines.get(40), 39, "12345")),
                "night3.txt:41: station code 12345 is not in the catalogue");
    }

    @Test
    void aMoonBelowTheHorizon() throws IOException {
        refusedRanges(
                lines -> lines.set(
                        40,
                        overwrite(
                                lines.get(40),
                                11,
                                String.format(
                                        "%02d", (Integer.parseInt(lines.get(40).substring(10, 12)) + 12) % 24))),
                "night3.txt:41: ",
                " below the horizon of MCDONALD");
    }

    @Test
    void tooFewObservations() throws IOException {
        refusedRanges(lines -> lines.subList(4, lines.size()).clear(), "rank 3 for 6 parameters", "moon.state.x");
    }

    @Test
    void noObservations() throws IOException {
        refusedRanges(List::clear, "night3.txt: the file holds no observation");
    }

    @Test
    void realRangesWithoutEop() throws IOException {
        refusedRanges(List::removeFirst, "night3.txt:1: a real observation needs Earth orientation parameters");
    }

    @Test
    void aRangeOutsideTheEop() throws IOException {
        Path ranges = ranges(_ -> {});
        Files.createDirectory(folder.resolve("eop"));
        Files.writeString(
                folder.resolve("eop/c04"),
                "1969 1 1 40222 0.1 0.1 0.0 0 0 0 0 0 0 0 0 0\n1969 1 2 40223 0.1 0.1 0.0 0 0 0 0 0 0 0 0 0\n");
        Run.of("residuals", "--model", "de430", "--data", folder, ranges)
                .assertRefused("night3.txt:2: 1969-04-01", "outside the EOP, which cover 1969-01-01 to 1969-01-02");
    }

    @Test
    void aRangeOutsideTheEphemeris() throws IOException {
        Path ranges = ranges(_ -> {});
        Run.ok("integrate", "--model", "de430", "--from", "1969-06-01", "--to", "1970-01-01", "--out", folder);
        Path spk = folder.resolve("ephemeris.bsp");
        Run.of(
                        "residuals",
                        "--ephemeris",
                        spk,
                        "--ephemeris",
                        folder.resolve("moon_pa.bpc"),
                        "--no-eop",
                        "--strict",
                        ranges)
                .assertRefused("night3.txt:2: 1969-04-01", "outside the ephemeris, which serves 1969-06");
        Run.of(
                        "residuals",
                        "--ephemeris",
                        spk,
                        "--no-eop",
                        ranges(lines -> lines.subList(1, 100).clear()))
                .assertRefused("add their binary PCK");
        Run.of("state", "--ephemeris", spk, "--at", "1970-01-02 TDB")
                .assertRefused("covers 1969-06-01T00:00:00 TDB to 1970-01-01T00:00:00 TDB");
    }

    @Test
    void badArguments() throws IOException {
        Run.of("time", "1973-06-30T23:59:60 UTC", "--to", "TAI").assertRefused("had no leap second");
        Run.of("time", "1900-01-01 UTC", "--to", "TAI").assertRefused("UTC runs from 1961");
        Run.of("state", "--model", "de430", "--at", "1970-01-01 TDB", "--body", "luna")
                .assertRefused("unknown body 'luna'");
        Run.of(
                        "integrate",
                        "--model",
                        "de430",
                        "--from",
                        "1971-01-01",
                        "--to",
                        "1970-01-01",
                        "--out",
                        folder.resolve("x"))
                .assertRefused("before it starts");
        Run.of("fit", folder.resolve("none.yaml")).assertRefused("none.yaml: there is no such file");
        Run.of("fit", Jobs.APOLLO).assertRefused("apollo.yaml:", "no --data folder was given");
        Path job = Jobs.write(folder, Jobs.SMALL);
        Run.of("fit", job, "--out", job.resolve("out")).assertRefused("is not a folder");
        assertThat(Run.of("fit", job, "--outt", "x").status()).isEqualTo(2);
        assertThat(Run.of().status()).isEqualTo(2);
    }

    private void refusedRanges(Consumer<List<String>> damage, String... parts) throws IOException {
        ranges(damage);
        refusedFit(FROM_FILE + "strict: true\n", parts);
    }

    private Path ranges(Consumer<List<String>> damage) throws IOException {
        Run.ok("simulate", Jobs.write(folder, Jobs.SMALL), "--out", folder);
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("mcd.simulated.txt")));
        damage.accept(lines);
        return Files.write(folder.resolve("night3.txt"), lines);
    }

    private void refusedFit(String job, String... parts) throws IOException {
        Path file = Jobs.write(folder, job);
        String[] before = folder.toFile().list();
        Run.of("fit", file, "--out", folder.resolve("out")).assertRefused(parts);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    }

    private static String overwrite(String line, int column, String text) {
        return line.substring(0, column - 1) + text + line.substring(column - 1 + text.length());
    }
}
