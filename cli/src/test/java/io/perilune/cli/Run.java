package io.perilune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.message.Json;
import io.perilune.proto.estimator.v1.Solution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run of the command in this process. */
record Run(int status, String out, String err) {

    static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Perilune.run(
                new Terminal(out, err, false),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Fails the test unless the command succeeds. */
    static Run ok(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** Bad input: status 2, no results, and one line that holds these parts. */
    void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("perilune: ").hasLineCount(1).contains(parts).doesNotContain("Exception");
    }

    static Solution solution(Path folder) {
        return Json.read(Inputs.read(folder.resolve("solution.json")), Solution.newBuilder())
                .build();
    }

    /** The rows of a CSV text, by the names in its header. */
    static List<Map<String, String>> rows(String csv) {
        try {
            return org.apache.commons.csv.CSVFormat.DEFAULT
                    .builder()
                    .setHeader()
                    .get()
                    .parse(new StringReader(csv))
                    .stream()
                    .map(org.apache.commons.csv.CSVRecord::toMap)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
