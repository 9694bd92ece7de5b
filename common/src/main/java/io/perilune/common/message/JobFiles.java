package io.perilune.common.message;

import io.perilune.common.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The patterns of the files that a model or a reduction names, by the field that names each. */
public record JobFiles(Map<String, String> byField) {

    public static JobFiles of(io.perilune.proto.ephemeris.v1.Model model) {
        Map<String, String> named = new LinkedHashMap<>();
        for (int i = 0; i < model.getPlanetFilesCount(); i++) {
            named.put("model.planet_files[" + i + "]", model.getPlanetFiles(i));
        }
        if (!model.getAsteroidFile().isEmpty()) {
            named.put("model.asteroid_file", model.getAsteroidFile());
        }
        return new JobFiles(named);
    }

    public static JobFiles of(io.perilune.proto.observables.v1.Reduction reduction) {
        Map<String, String> named = new LinkedHashMap<>(ofStations(reduction).byField);
        for (int i = 0; i < reduction.getOceanLoadingCount(); i++) {
            named.put(
                    "reduction.ocean_loading[" + i + "]",
                    reduction.getOceanLoading(i).getFile());
        }
        if (!reduction.getLimbProfile().isEmpty()) {
            named.put("reduction.limb_profile", reduction.getLimbProfile());
        }
        return new JobFiles(named);
    }

    /** Only those that the reduction's parameters come from. */
    public static JobFiles ofStations(io.perilune.proto.observables.v1.Reduction reduction) {
        Map<String, String> named = new LinkedHashMap<>();
        for (int i = 0; i < reduction.getStationsCount(); i++) {
            if (reduction.getStations(i).hasSinex()) {
                named.put(
                        "reduction.stations[" + i + "].sinex",
                        reduction.getStations(i).getSinex().getFile());
            }
        }
        return new JobFiles(named);
    }

    public List<String> patterns() {
        return List.copyOf(byField.values());
    }

    /** Bad input is laid at the pattern's field. */
    public void forEach(Consumer<String> work) {
        byField.forEach((field, pattern) -> InvalidInputException.inField(field, () -> {
            work.accept(pattern);
            return pattern;
        }));
    }
}
