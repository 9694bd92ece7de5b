package io.perilune.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/** Collects our results beside the thesis's, in build/thesis, where {@code make thesis} finds them. */
public final class Thesis {

    private static final Path FOLDER = SharedFiles.PROJECT.resolve("build/thesis");

    private Thesis() {}

    /** A row of the table. The rows are sorted by their order, and then kept as they came. */
    public static synchronized void row(int order, String what, String thesis, String format, Object... values) {
        String ours = String.format(Locale.ROOT, format, values);
        Figures.report("%s: %s (the thesis: %s)", what, ours, thesis);
        write(
                "rows.txt",
                String.format(Locale.ROOT, "%03d | %s | %s | %s |%n", order, what, thesis, ours),
                StandardOpenOption.APPEND);
    }

    public static void file(String name, String content) {
        write(name, content, StandardOpenOption.TRUNCATE_EXISTING);
    }

    private static void write(String name, String content, StandardOpenOption mode) {
        try {
            Files.writeString(Files.createDirectories(FOLDER).resolve(name), content, StandardOpenOption.CREATE, mode);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
