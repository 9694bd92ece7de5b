package io.perilune.common.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.owner.Quota;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java's flight recorder sees each file that is synced. */
class DurabilityTest {
    @Test
    void aContentAndThenItsRowAreOnTheDiskBeforeTheyAreAcknowledged(@TempDir Path folder) throws IOException {
        try (Database database = Database.inFolder(folder);
                Recording recording = new Recording()) {
            ResultStore store = new ResultStore(database, "test", Duration.ofHours(1), new Quota(Quota.NONE, Map.of()));
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            store.put("a", 1, new byte[0], false, out -> out.write(1));
            recording.stop();
            recording.dump(folder.resolve("syncs.jfr"));
        }
        assertThat(RecordingFile.readAllEvents(folder.resolve("syncs.jfr")))
                .extracting(event -> folder.relativize(Path.of(event.getString("path")))
                        .toString()
                        .replaceFirst("[-0-9a-f]{36}$", "CONTENT"))
                .containsSubsequence(
                        Path.of("test.item_chunk", "CONTENT").toString(), "test.item_chunk", "perilune.mv.db");
    }
}
