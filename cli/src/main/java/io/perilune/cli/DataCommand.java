package io.perilune.cli;

import picocli.CommandLine.Command;

@Command(
        name = "data",
        description = "Looks after a data folder.",
        subcommands = {FetchCommand.class, StatusCommand.class})
final class DataCommand {}
