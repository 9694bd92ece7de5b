package io.perilune.ephemeris.preset;

import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.ephemeris.model.Registry;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The text of one revision of a preset: lines of the form {@code key: words}, and a line for each parameter's value. */
final class PresetFile {

    private final Map<String, List<String>> keys = new HashMap<>();
    private final List<Line> values = new ArrayList<>();

    /** A file with the key {@code base} holds only what differs from that other revision. */
    PresetFile(String name, int revision) {
        for (Line line : TextFile.resource(PresetFile.class, name + "." + revision + ".txt")) {
            List<String> words = line.words();
            if (words.getFirst().equals("base:")) {
                PresetFile base = new PresetFile(words.get(1), Integer.parseInt(words.get(2)));
                keys.putAll(base.keys);
                values.addAll(base.values);
            } else if (words.getFirst().endsWith(":")) {
                keys.put(words.getFirst().replace(":", ""), words.subList(1, words.size()));
            } else {
                values.add(line);
            }
        }
    }

    /** Empty if the key is absent. */
    List<String> words(String key) {
        return keys.getOrDefault(key, List.of());
    }

    String word(String key) {
        return Objects.requireNonNull(keys.get(key), key).getFirst();
    }

    /** Each in its parameter's own unit. The file gives it in astronomical units, days and radians, unless it names that unit. */
    Map<String, Double> values(Registry registry) {
        Map<String, Double> byName = new HashMap<>();
        for (Line line : values) {
            List<String> words = line.words();
            Parameter parameter = registry.named(words.get(0));
            double value = line.decimal(words.get(1), parameter.name());
            byName.put(
                    parameter.name(),
                    words.getLast().equals(parameter.unit().symbol())
                            ? value
                            : value / parameter.unit().inEquations());
        }
        return byName;
    }
}
