package io.perilune.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Model.CommandSpec;

/** The services' messages advise keys of a job. This adds how the command at hand takes the same. */
record Advice(CommandSpec command) implements UnaryOperator<String> {
    /** What a message says, the option that does it, and what follows that option. */
    private static final List<List<String>> OPTIONS = List.of(
            List.of("`reduction.reflector_frame`", "--reflector-frame", "NAME"),
            List.of("give its place under `reduction.stations`", "--site", "NAME=LAT,LON,HEIGHT"),
            List.of("unknown lander", "--lunar-site", "NAME=LAT,LON,HEIGHT"),
            List.of("as `ephemeris_files`", "--ephemeris", "FILE"),
            List.of("`sigmas:", "--sigma", "KIND=SIGMA"),
            List.of("`range_rate: round_trip`", "--range-rate", "round_trip"),
            List.of("`sigma_floor_m`", "--sigma-floor-m", "METRES"),
            List.of("the data folder's eop/", "--data", "DIR"),
            List.of("`reduction.", "--job", "JOB.yaml"));

    @Override
    public String apply(String message) {
        boolean hasJob = command.commandLine().getParseResult().originalArgs().stream()
                .anyMatch(word -> word.matches("(?i).*\\.ya?ml"));
        return message
                + OPTIONS.stream()
                        .filter(way -> !hasJob || !way.get(1).equals("--job"))
                        .filter(way -> message.contains(way.get(0)) && command.findOption(way.get(1)) != null)
                        .findFirst()
                        .map(way -> " (in this command: " + way.get(1) + " " + way.get(2) + ")")
                        .orElse("");
    }
}
