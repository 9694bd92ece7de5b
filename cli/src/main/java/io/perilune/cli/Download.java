package io.perilune.cli;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Limits;
import io.perilune.common.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Brings one file up to date. It arrives in a hidden file beside its place, where a later try carries on, and is moved
 * into place only once it has been checked.
 */
final class Download {
    enum Outcome {
        FETCHED,
        UNCHANGED,
        ABSENT
    }

    static final int RANGE_NOT_SATISFIABLE = 416;

    /** The archives' files grow, so one that shrinks below this has been cut short at its source. */
    private static final double MIN_SHARE = 0.95;

    private final URI address;
    private final Path target;
    private final Path part;

    /** Says which version of the file the part is of. */
    private final Path version;

    Download(URI address, Path target) {
        this.address = address;
        this.target = target;
        part = target.resolveSibling("." + target.getFileName() + ".part");
        version = target.resolveSibling("." + target.getFileName() + ".version");
    }

    /** The check throws if the bytes are a bad file, and is false if they only say that there is none. */
    Outcome run(Patience patience, Predicate<byte[]> check) throws IOException {
        Outcome outcome = patience.ask(address, this::receive);
        if (outcome != Outcome.FETCHED) {
            return outcome;
        }
        try {
            // Not every server honours If-Modified-Since.
            if (Files.exists(target) && Files.mismatch(part, target) < 0) {
                Files.setLastModifiedTime(target, Files.getLastModifiedTime(part));
                return Outcome.UNCHANGED;
            }
            if (!check.test(Files.readAllBytes(part))) {
                return Outcome.ABSENT;
            }
            if (Files.exists(target) && Files.size(part) < MIN_SHARE * Files.size(target)) {
                throw new InvalidInputException(
                        "it is shorter than the file it would replace; delete that one to accept it");
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            return Outcome.FETCHED;
        } finally {
            forgetPart();
        }
    }

    private Outcome receive(HttpURLConnection connection) throws IOException {
        long held = ask(connection);
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_NOT_MODIFIED || status == HttpURLConnection.HTTP_NOT_FOUND) {
            return status == HttpURLConnection.HTTP_NOT_FOUND ? Outcome.ABSENT : Outcome.UNCHANGED;
        }
        boolean continues = status == HttpURLConnection.HTTP_PARTIAL
                && String.valueOf(connection.getHeaderField("Content-Range")).startsWith("bytes " + held + "-");
        if (!continues && status != HttpURLConnection.HTTP_OK) {
            if (status == HttpURLConnection.HTTP_PARTIAL || status == RANGE_NOT_SATISFIABLE) {
                forgetPart();
            }
            throw new Patience.Refused(connection);
        }
        Files.createDirectories(Objects.requireNonNull(part.toAbsolutePath().getParent()));
        if (!continues) {
            forgetPart();
            Optional<String> tag = Optional.ofNullable(connection.getHeaderField("ETag"))
                    .filter(strong -> !strong.startsWith("W/"))
                    .or(() -> Optional.ofNullable(connection.getHeaderField("Last-Modified")));
            if (tag.isPresent()) {
                Files.writeString(version, tag.get());
            }
        }
        append(connection, continues ? held : 0);
        return Outcome.FETCHED;
    }

    /** Gives how many bytes are held already. */
    private long ask(HttpURLConnection connection) throws IOException {

        long held = Files.exists(part) && Files.exists(version) ? Files.size(part) : 0;
        if (held > 0) {
            connection.setRequestProperty("Range", "bytes=" + held + "-");
            connection.setRequestProperty("If-Range", Names.printable(Files.readString(version)));
        } else if (Files.exists(target)) {
            connection.setIfModifiedSince(Files.getLastModifiedTime(target).toMillis());
        }
        return held;
    }

    private void append(HttpURLConnection connection, long held) throws IOException {
        long size = held;
        try (InputStream in = connection.getInputStream();
                OutputStream out = Files.newOutputStream(part, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0 && size <= Limits.FILE_BYTES; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                size += count;
            }
        }
        if (size > Limits.FILE_BYTES) {
            forgetPart();
            throw new InvalidInputException("it is larger than " + (Limits.FILE_BYTES >> 20) + " MB");
        }
        if (size - held < connection.getContentLengthLong()) {
            throw new IOException("the transfer broke off after " + size + " bytes; run the command again to carry on");
        }
        if (connection.getLastModified() > 0) {
            Files.setLastModifiedTime(part, FileTime.fromMillis(connection.getLastModified()));
        }
    }

    private void forgetPart() throws IOException {
        Files.deleteIfExists(part);
        Files.deleteIfExists(version);
    }
}
