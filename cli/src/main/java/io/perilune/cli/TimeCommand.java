package io.perilune.cli;

import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.GetTimeRequest;
import io.perilune.proto.estimator.v1.GetTimeResponse;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import io.perilune.proto.timescale.v1.TimeModel;
import java.util.Locale;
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

    @Parameters(
            paramLabel = "TIME",
            description = "UTC unless it names a scale: now, \"1969-07-21 02:56\" or \"JD 2451545.0 TDB\".")
    private String time = "";

    @Option(
            names = "--to",
            required = true,
            paramLabel = "SCALE",
            description = "UTC, TAI, TT, TDB, UT1, UT2, GPS, TCG, TCB, TCL, A.1 or CT. UT1 is best with --data.")
    private String scale = "";

    @Option(
            names = "--delta-t",
            paramLabel = "MODEL",
            description = "UT1 before the EOP: slade1971 (the default) or spline.")
    private String deltaT = "";

    @Option(
            names = "--lunar-site",
            paramLabel = "LAT,LON[,HEIGHT]",
            description =
                    "Where TCL is read, instead of at the Moon's centre. It also prints a clock's proper time there, less TT.")
    private String lunarSite = "";

    @Override
    int run(Client client, Inputs inputs) {
        if (!lunarSite.isEmpty() || (time + scale).toUpperCase(Locale.ROOT).contains("TCL")) {
            GetTimeResponse answer = QuestionServiceGrpc.newBlockingStub(client.gateway())
                    .getTime(GetTimeRequest.newBuilder()
                            .setAt(time)
                            .setTo(scale)
                            .setLunarSite(lunarSite)
                            .setTimeDataId(client.timeData(inputs))
                            .build());
            client.terminal().warn(answer.getWarningsList());
            client.terminal().out().println(answer.getTime());
            if (answer.hasClockMinusTtS()) {
                client.terminal()
                        .out()
                        .println(String.format(Locale.ROOT, "clock_minus_tt_s %.9f", answer.getClockMinusTtS()));
            }
            return Perilune.SUCCESS;
        }
        String text = client.convert(
                        TimeText.typed(time, TimeScale.UTC),
                        TimeScale.named(scale),
                        TimeModel.newBuilder().setDeltaT(deltaT).build(),
                        inputs)
                .getTexts(0);
        client.terminal().out().println(text);
        return Perilune.SUCCESS;
    }
}
