package io.perilune.ephemeris.preset;

import io.perilune.common.frame.Libration;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.ephemeris.model.Registry;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** The text of one revision of a preset: lines of the form {@code key: words}, and a line for each parameter's value. */
final class PresetFile {

    private final Map<String, List<String>> keys = new HashMap<>();
    private final List<Line> values = new ArrayList<>();
    private final List<Libration> librations = new ArrayList<>();

    /** A file with the key {@code base} holds only what differs from that other revision. */
    PresetFile(String name, int revision) {
        for (Line line : TextFile.resource(PresetFile.class, name + "." + revision + ".txt")) {
            List<String> words = line.words();
            if (words.getFirst().equals("base:")) {
                PresetFile base = new PresetFile(words.get(1), Integer.parseInt(words.get(2)));
                keys.putAll(base.keys);
                values.addAll(base.values);
                librations.addAll(base.librations);
            } else if (words.getFirst().equals("libration:")) {
                librations.add(libration(line));
            } else if (words.getFirst().endsWith(":")) {
                keys.put(words.getFirst().replace(":", ""), words.subList(1, words.size()));
            } else {
                values.add(line);
            }
        }
    }

    List<Libration> librations() {
        return List.copyOf(librations);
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

    /** The words are an axis, an argument or a period in days, and the amplitudes of the cosine and the sine in milliarcseconds. */
    private static Libration libration(Line line) {
        List<String> words = line.words();
        boolean period = words.get(2).matches("[\\d.]+");
        return Libration.of(
                words.get(1),
                period ? "" : words.get(2),
                period ? OptionalDouble.of(Double.parseDouble(words.get(2))) : OptionalDouble.empty(),
                line.decimal(words.get(3), "the cosine"),
                line.decimal(words.get(4), "the sine"));
    }
}
