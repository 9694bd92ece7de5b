package io.perilune.cli;

import io.perilune.common.Fields;
import io.perilune.proto.ephemeris.v1.Frame;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say which vector is wanted, and in which axes. */
final class VectorOptions extends BodyOptions {
    private static final List<String> FRAMES = Stream.of(Frame.values())
            .filter(one -> one != Frame.FRAME_UNSPECIFIED && one != Frame.UNRECOGNIZED)
            .map(one -> one.name().substring("FRAME_".length()))
            .toList();

    @Option(
            names = "--frame",
            paramLabel = "FRAME",
            description =
                    "ICRF (the default), EME2000, B1950, ECLIPTIC of J2000, OF_DATE, EARTH_FIXED, MOON_PA or MOON_ME.")
    private String frame = "ICRF";

    String frameName() {
        return FRAMES.get(
                Fields.choice("", "frame", frame.toUpperCase(Locale.ROOT).replace('-', '_'), FRAMES));
    }

    Frame frame() {
        return Frame.valueOf("FRAME_" + frameName());
    }

    /** Its id. Only the frames that follow the Earth need any. */
    String timeData(Client client, Inputs inputs) {
        return frame() == Frame.FRAME_OF_DATE || frame() == Frame.FRAME_EARTH_FIXED ? client.timeData(inputs) : "";
    }
}
