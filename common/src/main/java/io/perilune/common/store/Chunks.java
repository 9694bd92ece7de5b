package io.perilune.common.store;

import com.google.common.io.CountingOutputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Contents as numbered rows of a table, whose column {@code owner} is the id of their thing. */
record Chunks(Database database, String table) implements Contents {

    static final int CHUNK_BYTES = 1 << 20;

    @Override
    public void add(Consumer<Sql> work) {
        database.transaction(work);
    }

    @Override
    public void delete(String statement, Object... values) {
        var _ = database.run(sql -> sql.update(statement, values));
    }

    @Override
    public long write(Sql sql, String id, String part, Content content) {
        String insert = "INSERT INTO " + table + " (owner, part, number, content) VALUES (?, ?, ?, ?)";
        OutputStream rows = new OutputStream() {
            private int number;

            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                for (int done = 0; done < length; done += CHUNK_BYTES) {
                    sql.update(
                            insert,
                            id,
                            part,
                            number++,
                            Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + CHUNK_BYTES)));
                }
            }
        };
        CountingOutputStream counted = new CountingOutputStream(rows);
        try (OutputStream out = new BufferedOutputStream(counted, CHUNK_BYTES)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // An empty row ends it, so that a content deleted under its reader is never taken for a short one.
        sql.update(insert, id, part, -1, new byte[0]);
        return counted.getCount();
    }

    @Override
    public InputStream read(String id, String part, Supplier<RuntimeException> gone) {
        return joined(number -> row(id, part, number).orElseThrow(gone));
    }

    /** The pieces from number 0 up to the first that is empty, each fetched when it is wanted. */
    static InputStream joined(IntFunction<byte[]> pieces) {
        return new InputStream() {
            private int number;
            private InputStream chunk = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                return filled() ? chunk.read() : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return length == 0 ? 0 : filled() ? chunk.read(bytes, offset, length) : -1;
            }

            private boolean filled() throws IOException {
                if (chunk.available() == 0) {
                    chunk = new ByteArrayInputStream(pieces.apply(number++));
                }
                return chunk.available() > 0;
            }
        };
    }

    /** The row of that number, or else the empty one. */
    private Optional<byte[]> row(String id, String part, int number) {
        return database
                .run(sql -> sql.query(
                        "SELECT content FROM " + table
                                + " WHERE owner = ? AND part = ? AND number IN (?, -1) ORDER BY number DESC",
                        row -> row.getBytes(1),
                        id,
                        part,
                        number))
                .stream()
                .findFirst();
    }
}
