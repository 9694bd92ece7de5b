package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.GetStatesRequest;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.State;
import io.perilune.proto.type.v1.Vector3;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "state", description = "Gives a body's geometric position and velocity, in the ICRF.")
final class StateCommand extends ClientCommand {

    private static final Map<String, Body> SHORT_NAMES =
            Map.of("ssb", Body.BODY_SOLAR_SYSTEM_BARYCENTER, "emb", Body.BODY_EARTH_MOON_BARYCENTER);

    @Option(
            names = "--body",
            paramLabel = "BODY",
            description = "moon (the default), earth, sun, a planet, emb or ssb.")
    private String body = "moon";

    @Option(names = "--center", paramLabel = "BODY", description = "The origin; earth by default.")
    private String center = "earth";

    @Option(
            names = "--at",
            required = true,
            paramLabel = "TIME",
            description = "With its scale, as in \"JD 2451545.0 TDB\".")
    private String at = "";

    @ArgGroup(multiplicity = "1")
    private ModelOptions.OrFiles ephemeris = new ModelOptions.OrFiles();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Client client, Inputs inputs) {
        GetStatesRequest.Builder request =
                GetStatesRequest.newBuilder().setBody(body(body)).setCenter(body(center));
        Epoch time = client.inTdb(TimeText.parse(at), inputs);
        JobSource source = ephemeris.source(client);
        request.addTimes(Messages.of(time))
                .setEphemerisId(source.locating(() -> obtain(client, inputs, source, time))
                        .getId());
        State state = client.ephemeris().getStates(request.build()).getStates(0);

        String when = TimeText.iso(time, 9) + " TDB";
        String position = numbers(state.getPositionKm(), json ? ", " : " ");
        String velocity = numbers(state.getVelocityKmS(), json ? ", " : " ");
        client.terminal()
                .out()
                .print(
                        json
                                ? "{\"time\": \"" + when + "\", \"frame\": \"ICRF\", \"position_km\": [" + position
                                        + "], \"velocity_km_s\": [" + velocity + "]}\n"
                                : Tables.aligned(
                                        List.of("time", when),
                                        Stream.of(
                                                List.of("frame", "ICRF"),
                                                List.of("position_km", position),
                                                List.of("velocity_km_s", velocity))));
        return Perilune.SUCCESS;
    }

    private static Ephemeris obtain(Client client, Inputs inputs, JobSource source, Epoch time) {
        if (source.job().hasModel()) {
            return client.integrate(source.model(client), new Span(time, time));
        }
        ImportEphemerisRequest.Builder request = ImportEphemerisRequest.newBuilder();
        source.job()
                .getEphemerisFilesList()
                .forEach(pattern -> request.addAllFiles(inputs.require(pattern, source.folder())));
        return client.ephemeris().importEphemeris(request.build()).getEphemeris();
    }

    private static Body body(String name) {
        Map<String, Body> known = new LinkedHashMap<>();
        Stream.of(Body.values())
                .filter(body -> body != Body.BODY_UNSPECIFIED && body != Body.UNRECOGNIZED)
                .forEach(body ->
                        known.put(body.name().substring("BODY_".length()).toLowerCase(Locale.ROOT), body));
        known.putAll(new TreeMap<>(SHORT_NAMES));
        Body found = known.get(name.toLowerCase(Locale.ROOT));
        if (found == null) {
            throw new InvalidInputException(Names.unknown("body", name, known.keySet()));
        }
        return found;
    }

    private static String numbers(Vector3 vector, String separator) {
        return DoubleStream.of(vector.getX(), vector.getY(), vector.getZ())
                .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
                .collect(Collectors.joining(separator));
    }
}
