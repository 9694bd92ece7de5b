package io.perilune.cli;

import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.message.PlainNames;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.GetAxesRequest;
import io.perilune.proto.ephemeris.v1.GetAxesResponse;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "orientation",
        description = {
            "Gives the turn from the ICRF to the Moon's axes as JSON: a matrix by rows, SPICE's quaternion, and the angular velocity.",
            "Example: perilune orientation --at 2014-01-01T00:00:00Z --frame MOON_PA"
        })
final class OrientationCommand extends ClientCommand {

    @Option(names = "--at", required = true, paramLabel = "TIME", description = "UTC unless it names a scale; or now.")
    private String at = "";

    @Option(
            names = "--frame",
            paramLabel = "FRAME",
            description = "MOON_ME (the default) for the axes of maps, MOON_PA, or any other frame.")
    private String frame = "MOON_ME";

    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Override
    int run(Client client, Inputs inputs) {
        GetAxesRequest.Builder request = GetAxesRequest.newBuilder().setFrame(PlainNames.frame(frame));
        Epoch time = client.inTdb(TimeText.parseOrNow(at), inputs);
        request.addTimes(Messages.of(time))
                .setTimeDataId(client.timeDataFor(request.getFrame(), inputs))
                .setEphemerisId(client.obtain(ephemeris.source(client), new Span(time, time), inputs)
                        .getId());
        GetAxesResponse response = client.ephemeris().getAxes(request.build());
        client.terminal().warn(response.getWarningsList());
        client.terminal().out().print(Json.pretty(response.getAxes(0)));
        return Perilune.SUCCESS;
    }
}
