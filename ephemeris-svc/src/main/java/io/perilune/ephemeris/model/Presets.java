package io.perilune.ephemeris.model;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The built-in models. Their tables give each value in astronomical units, days and radians, unless they name its own unit. */
public final class Presets {

    public static final Model DE430 = read("de430", "DE430", Epoch.midnight(TimeScale.TDB, 40_400));

    private static final Map<String, Model> BY_NAME = Map.of("de430", DE430);

    private Presets() {}

    public static Model named(String name) {
        Model model = BY_NAME.get(name);
        if (model == null) {
            throw new InvalidInputException(Names.unknown("preset", name, BY_NAME.keySet()));
        }
        return model;
    }

    private static Model read(String name, String family, Epoch epoch) {
        List<Line> asteroids = TextFile.resource(Presets.class, name + "-asteroids.txt");
        Registry registry = new Registry(
                asteroids.stream().map(line -> line.words().getFirst()).toList());
        Map<Parameter, Double> values = new HashMap<>();
        for (Line line : TextFile.resource(Presets.class, name + ".txt")) {
            List<String> words = line.words();
            Parameter parameter = registry.named(words.get(0));
            double value = line.decimal(words.get(1), parameter.name());
            values.put(
                    parameter,
                    words.getLast().equals(parameter.unit().symbol())
                            ? value
                            : value / parameter.unit().inEquations());
        }
        for (int a = 0; a < asteroids.size(); a++) {
            List<Parameter> columns = new ArrayList<>(registry.state().ofBody(Body.INTEGRATED.size() + a));
            columns.addFirst(registry.asteroidMasses().get(a));
            Line line = asteroids.get(a);
            for (int c = 0; c < columns.size(); c++) {
                Parameter parameter = columns.get(c);
                values.put(
                        parameter,
                        line.decimal(line.words().get(c + 1), parameter.name())
                                / parameter.unit().inEquations());
            }
        }
        return new Model(family, registry, epoch, Map.copyOf(values), Set.of());
    }
}
