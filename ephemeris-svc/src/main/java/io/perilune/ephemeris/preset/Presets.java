package io.perilune.ephemeris.preset;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.ephemeris.model.Model;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The built-in models, as {@code presets.txt} lists them. Each is read when it is first needed. */
public final class Presets {

    private static final Map<String, Integer> LATEST = TextFile.resource(Presets.class, "presets.txt").stream()
            .map(Line::words)
            .collect(Collectors.toMap(
                    List::getFirst, words -> Integer.parseInt(words.get(1)), (first, _) -> first, LinkedHashMap::new));

    private static final Map<String, Preset> READ = new HashMap<>();

    private Presets() {}

    public static List<String> names() {
        return List.copyOf(LATEST.keySet());
    }

    /** The model of a preset's latest revision. */
    public static Model named(String name) {
        return find(name, 0).model();
    }

    /** An empty name stands for the default, which is the first in the list, and revision 0 for the latest. */
    public static synchronized Preset find(String wanted, int revision) {
        String name = wanted.isEmpty() ? names().getFirst() : wanted.toLowerCase(Locale.ROOT);
        Integer latest = LATEST.get(name);
        if (latest == null) {
            throw new InvalidInputException("model.preset", Names.unknown("preset", name, LATEST.keySet()));
        }
        if (revision < 0 || revision > latest) {
            throw new InvalidInputException(
                    "model.revision",
                    "this build knows " + name + " up to revision " + latest + ", not " + revision
                            + "; a later Perilune may know it");
        }
        int chosen = revision == 0 ? latest : revision;
        // Not computeIfAbsent, since reading one preset may need another.
        Preset preset = READ.get(name + " " + chosen);
        if (preset == null) {
            preset = Preset.read(name, chosen);
            READ.put(name + " " + chosen, preset);
        }
        return preset;
    }
}
