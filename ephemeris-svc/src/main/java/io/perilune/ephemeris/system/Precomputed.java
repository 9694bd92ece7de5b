package io.perilune.ephemeris.system;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.perilune.common.Version;
import io.perilune.common.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the build has worked out in advance, and left beside the classes. It only saves time. Each piece is filed under the build's id and
 * a digest of all that it depends on, so code or a model that differs in anything finds none.
 */
public final class Precomputed {
    private static final String FOLDER = "precomputed";

    private Precomputed() {}

    /** Takes each piece, with a text that says all that it depends on. Thread-safe. */
    public interface Shelf {
        void put(String key, byte[] content);
    }

    public static Optional<ByteBuffer> find(String key) {
        try (InputStream saved = Precomputed.class.getResourceAsStream(FOLDER + "/" + name(key))) {
            return saved == null ? Optional.empty() : Optional.of(ByteBuffer.wrap(saved.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Into a folder of classes, in place of those of any other build. */
    public static void write(Path classes, Consumer<Shelf> work) throws IOException {
        Path folder = classes.resolve(Precomputed.class.getPackageName().replace('.', '/'))
                .resolve(FOLDER);
        Path stamp = folder.resolve("build-" + Version.BUILD);
        if (Files.exists(stamp)) {
            return;
        }
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        Files.createDirectories(folder);
        work.accept((key, content) -> {
            try {
                Files.write(folder.resolve(name(key)), content);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Files.createFile(stamp);
    }

    private static String name(String key) {
        return InputFile.of("", Version.BUILD + key).sha256().substring(0, 32);
    }
}
