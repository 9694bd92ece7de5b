package io.perilune.ephemeris.preset;

import io.perilune.ephemeris.integration.Waypoints;
import java.io.IOException;
import java.nio.file.Path;

/** The build runs this once the classes are compiled, with their folder. */
public final class BuildStep {
    private BuildStep() {}

    /** The thesis's preset has no waypoints, since its jobs change it. */
    public static void main(String[] arguments) throws IOException {
        Waypoints.write(
                Presets.names().stream()
                        .filter(name -> !name.startsWith("slade"))
                        .map(Presets::named)
                        .toList(),
                Path.of(arguments[0]));
    }
}
