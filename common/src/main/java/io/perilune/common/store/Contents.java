package io.perilune.common.store;

import java.io.InputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The long contents of the things in one table, each in named parts. Neither the database nor this process ever holds one whole. */
public interface Contents {
    /** The table has the columns of {@code item_chunk}. */
    static Contents of(Database database, String table) {
        Chunks rows = new Chunks(database, table);
        return database.folder()
                .<Contents>map(folder -> new ContentFiles(rows, folder))
                .orElse(rows);
    }

    /** A transaction in which contents may be written. */
    void add(Consumer<Sql> work);

    /** Runs a statement that deletes things, and gives back the room that they took. */
    void delete(String statement, Object... values);

    /** Within {@link #add}. Gives its length. */
    long write(Sql sql, String id, String part, Content content);

    /** Holds no connection between reads. If the content is not there, or goes meanwhile, reading throws the failure. */
    InputStream read(String id, String part, Supplier<RuntimeException> gone);
}
