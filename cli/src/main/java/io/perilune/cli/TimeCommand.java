package io.perilune.cli;

import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.timescale.v1.TimeModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "time",
        description = {
            "Gives an instant in another time scale.",
            "Example: perilune time \"1969-07-21T02:56:15 UTC\" --to TDB"
        })
final class TimeCommand extends ClientCommand {

    @Parameters(paramLabel = "TIME", description = "As in \"1969-07-21T00:00:00 UTC\" or \"JD 2451545.0 TDB\".")
    private String time = "";

    @Option(
            names = "--to",
            required = true,
            paramLabel = "SCALE",
            description = "UTC, TAI, TT, TDB, UT1, UT2, A.1 or CT. UT1 is best with --data.")
    private String scale = "";

    @Option(
            names = "--delta-t",
            paramLabel = "MODEL",
            description = "UT1 before the EOP: slade1971 (the default) or spline.")
    private String deltaT = "";

    @Override
    int run(Client client, Inputs inputs) {
        String text = client.convert(
                        TimeText.parse(time),
                        TimeScale.named(scale),
                        TimeModel.newBuilder().setDeltaT(deltaT).build(),
                        inputs)
                .getTexts(0);
        client.terminal().out().println(text);
        return Perilune.SUCCESS;
    }
}
