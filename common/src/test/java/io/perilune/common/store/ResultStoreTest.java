package io.perilune.common.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.Parallel;
import io.perilune.common.resource.Stored;
import io.perilune.proto.estimator.v1.Upload;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"H2", "PostgreSQL"})
class ResultStoreTest {

    private static final byte[] DESCRIPTION = {1, 2, 3};
    private static EmbeddedPostgres postgres;

    @TempDir
    private static Path folder;

    private final Database database;
    private final String schema = "test" + Long.toHexString(System.nanoTime());
    private final ResultStore store;

    ResultStoreTest(String kind) {
        database = kind.equals("H2")
                ? Database.inFolder(folder)
                : Database.postgres(postgres.getJdbcUrl("postgres", "postgres"), "postgres", "");
        store = new ResultStore(database, schema, Duration.ofHours(1));
    }

    @BeforeAll
    static void start() throws IOException {
        postgres = EmbeddedPostgres.start();
    }

    @AfterAll
    static void stop() throws IOException {
        postgres.close();
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void contentsOfAnyLengthComeBackWhole() throws IOException {
        for (int length : new int[] {0, 1, 1 << 20, (2 << 20) + 1}) {
            byte[] content = new byte[length];
            new Random(length).nextBytes(content);
            store.put("a" + length, 1, DESCRIPTION, false, out -> out.write(content));
            assertThat(Arrays.equals(read("a" + length).readAllBytes(), content))
                    .isTrue();
        }
        assertThat(store.find("a0").orElseThrow().description()).isEqualTo(ByteBuffer.wrap(DESCRIPTION));
        assertThat(store.find("\0'; --")).isEmpty();
    }

    @Test
    void replicasThatStoreTheSameThingAtOnceKeepOne() throws IOException {
        Parallel.map(4, 4, _ -> {
            store.put("a", 1, DESCRIPTION, false, out -> out.write(new byte[2 << 20]));
            return true;
        });
        assertThat(store.list(Long.MAX_VALUE, 10)).hasSize(1);
        assertThat(read("a").readAllBytes()).hasSize(2 << 20);
    }

    @Test
    void aFailedWriteLeavesNothing() {
        assertThatThrownBy(() -> store.put("a", 1, DESCRIPTION, false, out -> {
                    out.write(new byte[2 << 20]);
                    throw new IOException("cut");
                }))
                .hasMessageContaining("cut");
        assertThat(store.find("a")).isEmpty();
    }

    @Test
    void aContentDeletedUnderItsReaderIsNotTakenForAShortOne() throws IOException {
        store.put("a", 1, DESCRIPTION, false, out -> out.write(new byte[2 << 20]));
        InputStream content = read("a");
        assertThat(content.read()).isZero();
        store.delete("a");
        assertThatThrownBy(content::readAllBytes).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void aTemporaryThingStaysWhileItIsUsedAndThenGoes() {
        store.put("a", 1, DESCRIPTION, true, out -> out.write(1));
        store.put("b", 1, DESCRIPTION, false, out -> out.write(1));
        age(90);
        assertThat(store.find("a")).isPresent();
        age(90);
        assertThat(store.list(Long.MAX_VALUE, 10)).extracting(Item::id).containsExactly("b", "a");
        age(31);
        assertThat(store.find("a")).isEmpty();
        store.put("c", 1, DESCRIPTION, false, out -> out.write(1));
        assertThat(database.<List<String>>run(sql ->
                        sql.query("SELECT DISTINCT owner FROM " + schema + ".item_chunk", row -> row.getString(1))))
                .containsExactlyInAnyOrder("b", "c");
    }

    @Test
    void whatALaterProgramStoredIsRefused() {
        store.put("a", 2, new byte[0], false, out -> out.write(1));
        assertThatThrownBy(() -> new Stored<>("upload", Upload.getDefaultInstance(), 1)
                        .description(store.find("a").orElseThrow()))
                .hasMessage("FAILED_PRECONDITION: upload a is stored in format 2, and this program reads up to 1");
        database.run(
                sql -> sql.update(
                        "INSERT INTO " + schema + ".shelf_history (installed_rank, version, description, type, script,"
                                + " installed_by, execution_time, success) VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 'later', 0, TRUE)"));
        assertThatThrownBy(() -> new ResultStore(database, schema, Duration.ZERO))
                .hasMessageContaining("the store cannot be opened");
    }

    private InputStream read(String id) {
        return store.read(id, NoSuchElementException::new);
    }

    private void age(int minutes) {
        database.run(sql -> sql.update(
                "UPDATE " + schema + ".item SET expires_at = expires_at - INTERVAL '" + minutes + "' MINUTE"));
    }
}
