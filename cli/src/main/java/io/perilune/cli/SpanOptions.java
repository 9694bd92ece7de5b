package io.perilune.cli;

import io.perilune.common.time.Steps;
import picocli.CommandLine.Option;

/** The options that say from when to when, and in what steps. */
final class SpanOptions {

    @Option(names = "--from", required = true, paramLabel = "TIME", description = "The first time.")
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "TIME", description = "Nothing is later than this.")
    private String to = "";

    @Option(names = "--step", paramLabel = "STEP", description = "As in 30s, 15m, 6h or 1d.")
    private String step = "";

    String from() {
        return from;
    }

    String to() {
        return to;
    }

    int stepSeconds(int unlessGiven) {
        return step.isEmpty() ? unlessGiven : Steps.seconds(step, "--step");
    }
}
