package io.perilune.cli;

import io.perilune.common.message.PlainNames;
import io.perilune.common.time.Span;
import io.perilune.proto.ephemeris.v1.Frame;
import picocli.CommandLine.Option;

/** The options that say which vector is wanted, and in which axes. */
final class VectorOptions extends BodyOptions {

    @Option(
            names = "--frame",
            paramLabel = "FRAME",
            description =
                    "ICRF (the default), EME2000, B1950, ECLIPTIC of J2000, OF_DATE, EARTH_FIXED, MOON_PA or MOON_ME.")
    private String frame = "ICRF";

    String frameName() {
        return PlainNames.of(frame().getValueDescriptor());
    }

    Frame frame() {
        return PlainNames.frame(frame);
    }

    /** Its id, which is empty if the frame needs none. */
    String timeData(Client client, Span span, Inputs inputs) {
        if (frame() == Frame.FRAME_EARTH_FIXED) {
            client.noteEop(span, inputs);
        }
        return client.timeDataFor(frame(), inputs);
    }
}
