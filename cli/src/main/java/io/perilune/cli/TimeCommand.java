package io.perilune.cli;

import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "time", description = "Gives an instant in another time scale.")
final class TimeCommand extends ClientCommand {

    @Parameters(paramLabel = "TIME", description = "As in \"1969-07-21T00:00:00 UTC\" or \"JD 2451545.0 TDB\".")
    private String time = "";

    @Option(
            names = "--to",
            required = true,
            paramLabel = "SCALE",
            description = "UTC, TAI, TT, TDB or UT1. UT1 needs --data.")
    private String scale = "";

    @Override
    int run(Client client, Inputs inputs) {
        String text = client.convert(TimeText.parse(time), TimeScale.named(scale), inputs)
                .getTexts(0);
        client.terminal().out().println(text);
        return Perilune.SUCCESS;
    }
}
