package io.perilune.common;

import static org.junit.jupiter.api.Assumptions.abort;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Other people's data and check values, which the project does not hold. A test that needs one that
 * is missing is skipped, or fails if CI=true.
 */
public final class SharedFiles {

    /** Tests run in a module's folder. */
    public static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

    private SharedFiles() {}

    /** $DATA, else data, else ../shared/data. */
    public static Path dataFolder() {
        String named = System.getenv().getOrDefault("DATA", "");
        Path own = PROJECT.resolve(named.isEmpty() ? "data" : named);
        return present(!named.isEmpty() || Files.exists(own) ? own : PROJECT.resolveSibling("shared/data"));
    }

    public static Path dataPath(String name) {
        return present(dataFolder().resolve(name));
    }

    /** A file of the failing cases. */
    public static Path casePath(String name) {
        return present(PROJECT.resolveSibling("shared/cases/" + name));
    }

    public static InputFile data(String name) {
        return read(name, dataPath(name));
    }

    /** Every file of a folder of the data. */
    public static List<InputFile> dataIn(String folder) {
        try (Stream<Path> files = Files.list(dataPath(folder))) {
            return files.sorted()
                    .map(file -> data(folder + "/" + file.getFileName()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows of a table of check values, by the names in its header. */
    public static List<Map<String, String>> checks(String name) {
        List<String[]> rows =
                TextFile.lines(read(name, present(PROJECT.resolveSibling("shared/checks/" + name)))).stream()
                        .filter(line -> !line.isComment())
                        .map(line -> line.text().split(","))
                        .toList();
        String[] header = rows.getFirst();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> row[i])))
                .toList();
    }

    /** Skips the test for want of something, or fails it if CI=true. */
    public static void missing(String what) {
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(what + " is missing, and CI=true requires it");
        }
        System.err.println("SKIPPED: " + what + " is missing");
        abort(what + " is missing");
    }

    public static InputFile read(String name, Path path) {
        try {
            return new InputFile(name, ByteBuffer.wrap(Files.readAllBytes(path)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path present(Path path) {
        if (!Files.exists(path)) {
            missing(path.toString());
        }
        return path;
    }
}
