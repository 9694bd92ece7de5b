package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Fields;
import io.perilune.common.text.Names;
import io.perilune.proto.ephemeris.v1.Body;
import io.perilune.proto.ephemeris.v1.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say which vector is wanted, and in which axes. */
final class VectorOptions {

    private static final Map<String, Body> SHORT_NAMES =
            Map.of("ssb", Body.BODY_SOLAR_SYSTEM_BARYCENTER, "emb", Body.BODY_EARTH_MOON_BARYCENTER);
    private static final List<String> FRAMES = List.of("ICRF", "B1950", "ECLIPTIC");

    @Option(
            names = "--body",
            paramLabel = "BODY",
            description = "moon (the default), earth, sun, a planet, emb or ssb.")
    private String body = "moon";

    @Option(names = "--center", paramLabel = "BODY", description = "The origin; earth by default.")
    private String center = "earth";

    @Option(names = "--frame", paramLabel = "FRAME", description = "ICRF (the default), B1950, or ECLIPTIC of J2000.")
    private String frame = "ICRF";

    Body body() {
        return named(body);
    }

    Body center() {
        return named(center);
    }

    String frameName() {
        return FRAMES.get(Fields.choice("", "frame", frame.toUpperCase(Locale.ROOT), FRAMES));
    }

    Frame frame() {
        return Frame.valueOf("FRAME_" + frameName());
    }

    private static Body named(String name) {
        Map<String, Body> known = new LinkedHashMap<>();
        Stream.of(Body.values())
                .filter(one -> one != Body.BODY_UNSPECIFIED && one != Body.UNRECOGNIZED)
                .forEach(one -> known.put(one.name().substring("BODY_".length()).toLowerCase(Locale.ROOT), one));
        known.putAll(new TreeMap<>(SHORT_NAMES));
        Body found = known.get(name.toLowerCase(Locale.ROOT));
        if (found == null) {
            throw new InvalidInputException(Names.unknown("body", name, known.keySet()));
        }
        return found;
    }
}
