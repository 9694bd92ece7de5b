package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a release stored and answered, as {@code src/test/releases/make.py} kept it. All of it is SIMULATED. */
record Release(Path folder) {

    /** These differ between builds and runs, or are for people to read. */
    private static final Set<String> FREE_KEYS = Set.of("versions", "warnings", "lifetime");

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?");

    static Stream<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/releases"))) {
            return folders.filter(Files::isDirectory).map(Release::new).toList().stream();
        }
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    /** Reads JSON or CSV. Any other text is one value. */
    static Object parsed(String text) {
        return text.startsWith("{") ? new JsonObject(text).getMap() : text.contains(",") ? Run.rows(text) : text;
    }

    /**
     * A later answer may have more keys, but must have each of the release's.
     *
     * @param tolerance for the numbers of a key; NaN if only the form must stay
     */
    static void assertKept(Object then, Object now, String place, ToDoubleFunction<String> tolerance) {
        double allowed = tolerance.applyAsDouble(place.substring(place.lastIndexOf('/') + 1));
        if (then instanceof Map<?, ?> keys) {
            keys.forEach((key, value) -> {
                assertThat(((Map<?, ?>) now).containsKey(key))
                        .as(place + " has " + key)
                        .isTrue();
                if (!FREE_KEYS.contains(key)) {
                    assertKept(value, ((Map<?, ?>) now).get(key), place + "/" + key, tolerance);
                }
            });
        } else if (then instanceof List<?> items) {
            List<?> others = (List<?>) now;
            assertThat(Double.isNaN(allowed) || others.size() == items.size())
                    .as(place + " has " + items.size())
                    .isTrue();
            IntStream.range(0, Math.min(items.size(), others.size()))
                    .forEach(i -> assertKept(items.get(i), others.get(i), place, tolerance));
        } else if (!Double.isNaN(allowed) && NUMBER.matcher(then.toString()).matches()) {
            double expected = Double.parseDouble(then.toString());
            // An error is printed to three or four digits, of which the last may turn over.
            double relative = place.matches(".*/(\\w*_sigma_\\w+|radial_m|along_m|across_m|range_m)") ? 1e-2 : 1e-14;
            assertThat(Double.parseDouble(now.toString()))
                    .as(place)
                    .isCloseTo(expected, within(allowed + relative * Math.abs(expected)));
        } else if (!Double.isNaN(allowed)) {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}
