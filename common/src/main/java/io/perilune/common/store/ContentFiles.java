package io.perilune.common.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Contents as files beside H2, whose own file can shrink only while the disk has room to spare. A row numbered -2 names each file, and
 * a file that no row names is removed. What the first release stored is still read from its rows.
 */
final class ContentFiles implements Contents {
    private static final int NAMING_ROW = -2;
    private static final Duration TIDY = Duration.ofMinutes(1);

    private final Chunks rows;
    private final StoreFolder store;
    private final Path folder;

    /** It is held for writing while the files are listed, so that none of them is still waiting for its row. */
    private final ReadWriteLock listing = new ReentrantReadWriteLock();

    ContentFiles(Chunks rows, StoreFolder store) {
        this.rows = rows;
        this.store = store;
        folder = store.subfolder(rows.table());
        var _ = rows.database().every(TIDY, this::tidy);
    }

    @Override
    public void add(Consumer<Sql> work) {
        listing.readLock().lock();
        try {
            rows.add(work);
        } finally {
            listing.readLock().unlock();
        }
    }

    @Override
    public void delete(String statement, Object... values) {
        if (rows.database().run(sql -> sql.update(statement, values)) > 0) {
            tidy();
        }
    }

    @Override
    public long write(Sql sql, String id, String part, Content content) {
        String name = UUID.randomUUID().toString();
        Path file = folder.resolve(name);
        long bytes = store.write(file, content);
        sql.onFailure(() -> StoreFolder.remove(file));
        sql.update(
                "INSERT INTO " + rows.table() + " (owner, part, number, content) VALUES (?, ?, ?, ?)",
                id,
                part,
                NAMING_ROW,
                name.getBytes(US_ASCII));
        return bytes;
    }

    /** The file is opened for each read, since no caller that stops halfway may keep it, and its room, from being freed. */
    @Override
    public InputStream read(String id, String part, Supplier<RuntimeException> gone) {
        List<Path> named = named("owner = ? AND part = ? AND number = ?", id, part, NAMING_ROW);
        return named.isEmpty()
                ? rows.read(id, part, gone)
                : Chunks.joined(number -> {
                    try (FileChannel file = FileChannel.open(named.getFirst())) {
                        return Channels.newInputStream(file.position((long) number * Chunks.CHUNK_BYTES))
                                .readNBytes(Chunks.CHUNK_BYTES);
                    } catch (NoSuchFileException e) {
                        throw gone.get();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private void tidy() {
        Set<Path> unnamed;
        listing.writeLock().lock();
        try (Stream<Path> files = Files.list(folder)) {
            unnamed = files.collect(Collectors.toCollection(HashSet::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            listing.writeLock().unlock();
        }
        named("number = ?", NAMING_ROW).forEach(unnamed::remove);
        if (!unnamed.isEmpty()) {
            // Otherwise a power cut could bring back a row whose file has gone.
            rows.database().transaction(_ -> {});
            unnamed.forEach(StoreFolder::remove);
        }
    }

    private List<Path> named(String condition, Object... values) {
        return rows.database()
                .run(sql -> sql.query(
                        "SELECT content FROM " + rows.table() + " WHERE " + condition,
                        row -> folder.resolve(new String(row.getBytes(1), US_ASCII)),
                        values));
    }
}
