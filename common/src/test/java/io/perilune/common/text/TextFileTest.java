package io.perilune.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {

    private static final List<Line> EXPECTED = List.of(new Line("f", 1, "one"), new Line("f", 3, " two"));

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anyEncodingAndLineEndKeepsTheLineNumbers(String charset) throws IOException {
        for (String text : List.of("one\n\n two\n", "\uFEFFone\r\n \r\n two  ", "one\r\r two\r\u001A")) {
            assertThat(TextFile.lines(new InputFile("f", ByteBuffer.wrap(text.getBytes(charset)))))
                    .isEqualTo(EXPECTED);
        }
    }

    @Test
    void gzipIsUnpackedUnlessItIsCut() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("one\n\n two\n".getBytes(UTF_8));
        }
        assertThat(TextFile.lines(new InputFile("f", ByteBuffer.wrap(packed.toByteArray()))))
                .isEqualTo(EXPECTED);
        assertThatThrownBy(() -> TextFile.lines(new InputFile("f", ByteBuffer.wrap(packed.toByteArray(), 0, 15))))
                .hasMessage("f: the gzip file is cut short or damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1d", "0x10", "1e999", "1,5"})
    void onlyPlainFiniteNumbersAreNumbers(String field) {
        assertThatThrownBy(() -> new Line("f", 7, "").decimal(field, "x"))
                .hasMessageStartingWith("f:7: x is not a number");
    }

    @Test
    void aFieldHasTheValueThatJavaReads() {
        Random random = new Random(1971);
        Line line = new Line("a", 1, "");
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder digits = new StringBuilder();
            random.ints(random.nextInt(1, 20), 0, 10).forEach(digits::append);
            String field = " ".repeat(random.nextInt(3))
                    + (random.nextBoolean() ? "-" : "")
                    + digits.insert(random.nextInt(digits.length() + 1), random.nextBoolean() ? "." : "");
            assertThat(Double.doubleToRawLongBits(line.decimal(field, "it")))
                    .as(field)
                    .isEqualTo(Double.doubleToRawLongBits(Double.parseDouble(field)));
        }
        for (String field : List.of("", " ", "-", ".", "-.", "1.2.3", "1 2", "- 1", "--1", "1-", ". 5")) {
            assertThatThrownBy(() -> line.decimal(field, "it")).as(field).hasMessageStartingWith("a:1: it is ");
        }
    }
}
