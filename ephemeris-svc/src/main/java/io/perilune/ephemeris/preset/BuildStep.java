package io.perilune.ephemeris.preset;

import io.perilune.ephemeris.integration.Waypoints;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Precomputed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The build runs this once the classes are compiled, with their folder. */
public final class BuildStep {
    private BuildStep() {}

    /** The thesis's preset is left out, since its jobs change it. */
    public static void main(String[] arguments) throws IOException {
        List<Model> models = Presets.names().stream()
                .filter(name -> !name.startsWith("slade"))
                .map(Presets::named)
                .toList();
        Precomputed.write(Path.of(arguments[0]), shelf -> {
            Waypoints.write(models, shelf);
            models.forEach(model -> model.dynamics().write(shelf));
        });
    }
}
