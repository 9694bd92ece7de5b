package io.perilune.common.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.perilune.common.Parallel;
import io.perilune.common.owner.Owner;
import io.perilune.common.owner.Quota;
import io.perilune.common.owner.QuotaException;
import io.perilune.common.resource.Stored;
import io.perilune.proto.estimator.v1.Upload;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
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
    private static final Quota UNLIMITED = new Quota(Quota.NONE, Map.of());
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
        store = new ResultStore(database, schema, Duration.ofHours(1), Quota.parse(Quota.Of.STORAGE_MB, List.of("3")));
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
        migratedByALaterProgram("shelf_additions");
        assertThat(new ResultStore(database, schema, Duration.ZERO, UNLIMITED).find("a"))
                .isPresent();
        migratedByALaterProgram("shelf");
        assertThatThrownBy(() -> new ResultStore(database, schema, Duration.ZERO, UNLIMITED))
                .hasMessageContaining("the store cannot be opened");
    }

    /** With the first release's own settings of Flyway, and its own statements. */
    @Test
    void theFirstReleaseRunsBesideThisOne() throws IOException {
        Flyway.configure()
                .dataSource(database.dataSource())
                .schemas(schema)
                .table("shelf_history")
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .placeholders(Map.of("blob", "BYTEA"))
                .locations("classpath:io/perilune/common/store/shelf/")
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
        database.transaction(sql -> {
            sql.update(
                    "INSERT INTO " + schema
                            + ".item (id, format_version, description, created_at, expires_at) VALUES ('a', 1, ?, ?, NULL)",
                    DESCRIPTION,
                    Instant.now());
            sql.update(
                    "INSERT INTO " + schema
                            + ".item_chunk (owner, part, number, content) VALUES ('a', 'content', 0, ?), ('a', 'content', -1, ?)",
                    DESCRIPTION,
                    new byte[0]);
        });
        assertThat(store.find("a").orElseThrow().owner()).isEqualTo("shared");
        assertThat(read("a")).hasBinaryContent(DESCRIPTION);
        as("alice", () -> assertThat(store.find("a")).isEmpty());
    }

    @Test
    void anOwnerWhoIsFullIsRefusedUntilItDeletes() {
        as("alice", () -> {
            store.put("a", 1, DESCRIPTION, false, out -> out.write(new byte[2 << 20]));
            assertThatThrownBy(() -> store.put("b", 1, DESCRIPTION, false, out -> out.write(new byte[1 << 20])))
                    .hasMessageStartingWith("alice may store 3 MB of this kind, has 2.0 MB, and would add 1.0 MB");
            assertThat(store.find("b")).isEmpty();
        });
        as("bob", () -> store.put("c", 1, DESCRIPTION, false, out -> out.write(new byte[2 << 20])));
        as("alice", () -> {
            store.delete("a");
            store.put("b", 1, DESCRIPTION, false, out -> out.write(new byte[1 << 20]));
        });
    }

    @Test
    void anOwnersOldestTemporaryThingsMakeWay() {
        as("alice", () -> {
            store.put("a", 1, DESCRIPTION, false, out -> out.write(new byte[2 << 20]));
            Stream.of("b", "c", "d")
                    .forEach(id -> store.put(id, 1, DESCRIPTION, true, out -> out.write(new byte[1 << 20])));
            assertThatThrownBy(() -> store.put("e", 1, DESCRIPTION, true, out -> out.write(new byte[3 << 20])))
                    .isInstanceOf(QuotaException.class);
            assertThat(store.list(Long.MAX_VALUE, 10)).extracting(Item::id).containsExactly("d", "c", "a");
        });
    }

    private static void as(String owner, Runnable work) {
        Owner.named(owner).within(Context.ROOT).run(work);
    }

    private void migratedByALaterProgram(String set) {
        database.run(
                sql -> sql.update(
                        "INSERT INTO " + schema + "." + set
                                + "_history (installed_rank, version, description, type, script,"
                                + " installed_by, execution_time, success) VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 'later', 0, TRUE)"));
    }

    private InputStream read(String id) {
        return store.read(id, NoSuchElementException::new);
    }

    private void age(int minutes) {
        database.run(sql -> sql.update(
                "UPDATE " + schema + ".item SET expires_at = expires_at - INTERVAL '" + minutes + "' MINUTE"));
    }
}
