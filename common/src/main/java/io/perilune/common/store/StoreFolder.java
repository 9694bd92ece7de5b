package io.perilune.common.store;

import io.perilune.common.BusyException;
import io.perilune.common.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Logger;

/**
 * The folder of an H2 store, and the room on its disk. Contents never take the last of that, since H2 must write even to delete. In case
 * something else takes it, a file of ballast is kept, and given up.
 */
final class StoreFolder {
    private static final Logger LOG = Logger.getLogger(StoreFolder.class.getName());
    private static final long RESERVE_BYTES = 32 << 20;
    private static final int BALLAST_BYTES = 8 << 20;
    private static final int BUFFER_BYTES = 1 << 20;

    private final Path path;

    StoreFolder(Path path) {
        this.path = path;
    }

    Path subfolder(String name) {
        try {
            Path made = Files.createDirectories(path.resolve(name));
            syncNames(path);
            return made;
        } catch (IOException e) {
            throw new InvalidInputException(path + ": the store cannot be opened: " + e);
        }
    }

    boolean isFull() {
        return room() < RESERVE_BYTES + BUFFER_BYTES;
    }

    /** Returns the length of the file once it is on the disk itself. A failure leaves none of it. */
    long write(Path file, Content content) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream guarded = new FilterOutputStream(Channels.newOutputStream(channel)) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    if (room() - length < RESERVE_BYTES) {
                        throw full();
                    }
                    out.write(bytes, offset, length);
                }
            };
            OutputStream buffered = new BufferedOutputStream(guarded, BUFFER_BYTES);
            content.writeTo(buffered);
            buffered.flush();
            channel.force(true);
            syncNames(Objects.requireNonNull(file.getParent()));
            return channel.size();
        } catch (IOException e) {
            RuntimeException failure = isFull() ? full() : new UncheckedIOException(e);
            remove(file);
            throw failure;
        } catch (RuntimeException | Error e) {
            remove(file);
            throw e;
        }
    }

    void trimBallast() {
        Path ballast = path.resolve("ballast");
        if (room() < BALLAST_BYTES) {
            remove(ballast);
        } else if (room() > 2 * RESERVE_BYTES && !Files.exists(ballast)) {
            // A file system that compresses would keep zeros in no room at all.
            byte[] noise = new byte[BALLAST_BYTES];
            ThreadLocalRandom.current().nextBytes(noise);
            var _ = write(ballast, out -> out.write(noise));
        }
    }

    static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warning("A file of the store could not be removed: " + e);
        }
    }

    private long room() {
        return path.toFile().getUsableSpace();
    }

    private static BusyException full() {
        return new BusyException("the server's disk is full; delete something, or make room on it");
    }

    /** Windows cannot open a folder, and has no need to. */
    private static void syncNames(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel names = FileChannel.open(folder)) {
                names.force(true);
            }
        }
    }
}
