package io.perilune.cli;

import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.GetStatesResponse;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.type.v1.Vector3;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "state",
        description = {
            "Gives a body's geometric position and velocity.",
            "Example: perilune state --at \"1969-07-20T20:17:40 UTC\" --frame ECLIPTIC"
        })
final class StateCommand extends ClientCommand {

    @Mixin
    private VectorOptions vector = new VectorOptions();

    @Option(
            names = "--at",
            required = true,
            paramLabel = "TIME",
            description = "UTC unless it names a scale, as in \"JD 2451545.0 TDB\"; or now.")
    private String at = "";

    @ArgGroup
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Client client, Inputs inputs) {
        GetStatesRequest.Builder request = GetStatesRequest.newBuilder()
                .setBody(vector.body())
                .setCenter(vector.center())
                .setFrame(vector.frame());
        Epoch time = client.inTdb(TimeText.typed(at, TimeScale.UTC), inputs);
        JobSource source = ephemeris.source(client);
        request.addTimes(Messages.of(time))
                .setTimeDataId(vector.timeData(client, new Span(time, time), inputs))
                .setEphemerisId(
                        client.obtain(source, new Span(time, time), inputs).getId());
        GetStatesResponse response = client.ephemeris().getStates(request.build());
        client.terminal().warn(response.getWarningsList());
        State state = response.getStates(0);

        String when = TimeText.iso(time, 9) + " TDB";
        String position = numbers(state.getPositionKm(), json ? ", " : " ");
        String velocity = numbers(state.getVelocityKmS(), json ? ", " : " ");
        client.terminal()
                .out()
                .print(
                        json
                                ? "{\"time\": \"" + when + "\", \"frame\": \"" + vector.frameName()
                                        + "\", \"position_km\": [" + position + "], \"velocity_km_s\": [" + velocity
                                        + "]}\n"
                                : Tables.aligned(
                                        List.of("time", when),
                                        Stream.of(
                                                List.of("frame", vector.frameName()),
                                                List.of("position_km", position),
                                                List.of("velocity_km_s", velocity))));
        return Perilune.SUCCESS;
    }

    private static String numbers(Vector3 xyz, String separator) {
        return Tables.plain(separator, xyz.getX(), xyz.getY(), xyz.getZ());
    }
}
