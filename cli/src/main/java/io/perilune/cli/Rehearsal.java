package io.perilune.cli;

import io.perilune.common.time.Epoch;
import io.perilune.timescale.scales.LeapSeconds;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Goes through the usual commands once, so that Java's ahead-of-time cache gets their classes and their profiles. The launcher runs it. */
public final class Rehearsal {
    private Rehearsal() {}

    private static final List<List<String>> BRIEF = List.of(
            List.of("--help"),
            List.of("time", "2020-01-01 UTC", "--to", "TDB"),
            List.of("state", "--at", "2027-01-01"),
            List.of("state", "--model", "de440", "--at", "1970-01-01 TDB", "--json"),
            List.of("orientation", "--at", "2027-01-01"));

    /** A row of SIMULATED EOP in each of the two usual forms, from a date and its MJD. */
    private static final Map<String, String> EOP_ROWS = Map.of(
            "c04.txt",
            "%tY %<tm %<td %d" + " 0.000100".repeat(12),
            "finals.txt",
            "%ty%<tm%<td %d.00 I  0.000100 0.000100  0.000100 0.000100  I 0.0001000 0.0001000");

    private static final String JOB = """
    title: A rehearsal, on SIMULATED ranges and EOP
    model: {preset: de430, epoch: 2020-01-01}
    reduction: {biases: [{station: APOLLO, name: all}]}
    estimate: [{parameters: [moon.state.*, moon.angle.*, moon.spin.*, emb.gm, reflector.APOLLO15.*, bias.*]}]
    """;

    private static final String SIMULATION = """
    simulation:
      truth_offsets: {moon.state.x: 0.002}
      campaigns:
        - {series: a, station: APOLLO, targets: [APOLLO11, APOLLO14, APOLLO15], from: 2017-02-01, to: 2023-01-01,
           interval_hours: 9, min_elevation_deg: 20, sigma: 0.01}
    """;

    /** The arguments are the launcher's option, which says whether to simulate and fit too, and a folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Embedded.prepare();
        Path folder = Path.of(arguments[1]);
        writeTimeData(folder);
        List<List<String>> commands = new ArrayList<>(BRIEF);
        commands.add(List.of("state", "--at", "2027-01-01", "--data", folder.toString()));
        if (!arguments[0].equals("--rehearse-brief")) {
            commands.addAll(fitIn(folder));
        }
        Terminal terminal = new Terminal(OutputStream.nullOutputStream(), System.err, false);
        System.exit(commands.stream()
                .mapToInt(command -> Perilune.run(terminal, command.toArray(String[]::new)))
                .max()
                .orElseThrow());
    }

    private static void writeTimeData(Path folder) throws IOException {
        Path eop = Files.createDirectories(folder.resolve("eop"));
        for (Map.Entry<String, String> form : EOP_ROWS.entrySet()) {
            Files.write(
                    eop.resolve(form.getKey()),
                    LocalDate.of(2017, 1, 1)
                            .datesUntil(LocalDate.of(2031, 1, 1))
                            .map(day -> String.format(Locale.ROOT, form.getValue(), day, Epoch.mjdOf(day)))
                            .toList());
        }
        Files.writeString(eop.resolve("notes.txt"), "The EOP here are SIMULATED.\nSuch a note is skipped.");
        Files.write(eop.resolve("leap-seconds.dat"), leapSeconds());
    }

    /** The built-in table, in the form of the IERS's file. */
    private static List<String> leapSeconds() {
        LeapSeconds table = LeapSeconds.BUILT_IN;
        List<String> lines = new ArrayList<>(List.of("# File expires on 28 June 2100"));
        for (LocalDate day = LocalDate.of(1972, 1, 1); day.isBefore(table.expiry()); day = day.plusMonths(6)) {
            int mjd = Epoch.mjdOf(day);
            if (table.taiMinusUtcSeconds(mjd) != table.taiMinusUtcSeconds(mjd - 1)) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%d.0 1 %d %d %.0f",
                        mjd,
                        day.getMonthValue(),
                        day.getYear(),
                        table.taiMinusUtcSeconds(mjd)));
            }
        }
        return lines;
    }

    private static List<List<String>> fitIn(Path folder) throws IOException {
        Path simulation = Files.writeString(folder.resolve("simulation.yaml"), JOB + SIMULATION);
        Path fit = Files.writeString(folder.resolve("fit.yaml"), JOB + "observations: [{files: [ranges/*.txt]}]");
        return List.of(
                List.of("simulate", simulation.toString(), "--data", folder.toString(), "--out", folder + "/ranges"),
                List.of("fit", fit.toString(), "--data", folder.toString(), "--out", folder + "/fit"));
    }
}
