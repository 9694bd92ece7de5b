package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages in docs/reference are what the declarations give. `make reference` runs this test to write them again. */
class ReferenceTest {

    @Test
    void jobKeys() throws IOException {
        assertCurrent("job-keys.md", JobKeyPage.text());
    }

    @Test
    void commands() throws IOException {
        assertCurrent("commands.md", CommandPage.text());
    }

    @Test
    void parameters(@TempDir Path folder) throws IOException {
        assertCurrent("parameters.md", ParameterPage.text(folder));
    }

    private static void assertCurrent(String name, String text) throws IOException {
        Path page = SharedFiles.PROJECT.resolve("docs/reference").resolve(name);
        if (System.getenv("WRITE_REFERENCE") != null) {
            Files.writeString(page, text);
        }
        assertThat(page)
                .as("run `make reference` to bring it up to date")
                .content(UTF_8)
                .isEqualTo(text);
    }
}
