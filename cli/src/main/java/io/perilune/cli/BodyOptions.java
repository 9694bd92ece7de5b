package io.perilune.cli;

import io.perilune.common.message.PlainNames;
import io.perilune.proto.ephemeris.v1.Body;
import picocli.CommandLine.Option;

/** The options that say which body is wanted, and from where. */
class BodyOptions {

    @Option(
            names = "--body",
            paramLabel = "BODY",
            description = "moon (the default), earth, sun, a planet, emb or ssb.")
    private String body = "moon";

    @Option(names = "--center", paramLabel = "BODY", description = "The origin; earth by default.")
    private String center = "earth";

    Body body() {
        return PlainNames.body(body);
    }

    Body center() {
        return PlainNames.body(center);
    }
}
