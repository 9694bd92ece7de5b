package io.perilune.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;

/** Opens text as people save it: gzipped or not, UTF-8 or UTF-16, with any line ends. */
public final class TextFile {

    /** Decoding holds several copies, so a small heap allows less. */
    private static final int MAX_UNPACKED_BYTES =
            (int) Math.min(Limits.FILE_BYTES, Runtime.getRuntime().maxMemory() / 12);

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    /** What a space becomes when it is copied from a web page. */
    private static final char NO_BREAK_SPACE = 0xA0;

    private static final int LONGEST_TITLE = 5;
    private static final int START_BYTES = 8192;
    private static final short GZIP_MARK = 0x1F8B;

    private TextFile() {}

    /** The whole text. Bytes that are not UTF-8 become U+FFFD, which no field of any format accepts. */
    public static String text(InputFile file) {
        byte[] bytes = unpacked(file);
        // Files joined with cat keep the mark of each part, so it is dropped everywhere.
        return new String(bytes, charset(bytes))
                .replace(String.valueOf(BYTE_ORDER_MARK), "")
                .replace(String.valueOf(DOS_END_OF_FILE), "")
                .replace(NO_BREAK_SPACE, ' ');
    }

    /** The lines that are not blank, without trailing spaces, each with its number in the file. */
    public static List<Line> lines(InputFile file) {
        return lines(file, text(file));
    }

    /** Those of its {@link #start}. The last may be cut short. */
    public static List<Line> firstLines(InputFile file) {
        return lines(file, start(file));
    }

    private static List<Line> lines(InputFile file, String whole) {
        List<Line> lines = new ArrayList<>();
        Iterator<String> texts = whole.lines().iterator();
        for (int number = 1; texts.hasNext(); number++) {
            String text = texts.next().stripTrailing();
            if (!text.isEmpty()) {
                lines.add(new Line(file.name(), number, text));
            }
        }
        return lines;
    }

    /** About how many lines the files hold, for an estimate of the memory that reading them takes. */
    public static long lineCount(List<InputFile> files) {
        long count = 0;
        for (InputFile file : files) {
            long feeds = 0;
            long returns = 0;
            for (byte next : unpacked(file)) {
                feeds += next == '\n' ? 1 : 0;
                returns += next == '\r' ? 1 : 0;
            }
            count += Math.max(feeds, returns);
        }
        return count;
    }

    /** The lines of a table that is built in beside a class, without its comments. */
    public static List<Line> resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return lines(new InputFile(name, ByteBuffer.wrap(in.readAllBytes()))).stream()
                    .filter(line -> !line.isComment())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isPacked(byte[] bytes) {
        return startsWith(bytes, 0x1F, 0x8B);
    }

    private static byte[] unpacked(InputFile file) {
        byte[] bytes = file.bytes();
        if (!isPacked(bytes)) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] unpacked = in.readNBytes(MAX_UNPACKED_BYTES);
            if (in.read() >= 0) {
                throw file.error("it unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MB; split it");
            }
            return unpacked;
        } catch (IOException e) {
            throw file.error("the gzip file is cut short or damaged");
        }
    }

    private static Charset charset(byte[] bytes) {
        boolean secondIsZero = bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0;
        boolean firstIsZero = bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0;
        if (startsWith(bytes, 0xFF, 0xFE) || secondIsZero) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || firstIsZero ? StandardCharsets.UTF_16BE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length > 1 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }

    /**
     * The lines without a title above them. A title is up to five lines of words before the first line that the format knows.
     */
    public static List<Line> withoutTitle(List<Line> lines, Predicate<String> starts, Flaws flaws) {
        List<Line> title = lines.stream()
                .filter(line -> !line.isComment())
                .takeWhile(line -> !starts.test(line.text()))
                .limit(LONGEST_TITLE + 1)
                .toList();
        boolean words = title.stream()
                .allMatch(line -> line.text()
                                .chars()
                                .filter(Character::isLetter)
                                .count()
                        >= line.text().chars().filter(Character::isDigit).count());
        if (title.isEmpty()
                || !words
                || title.size() > LONGEST_TITLE
                || lines.stream().allMatch(line -> line.isComment() || title.contains(line))) {
            return lines;
        }
        title.forEach(line -> flaws.passOver(line.place() + ": " + Names.quoted(line.text()) + " is taken as a title"));
        return lines.stream().filter(line -> !title.contains(line)).toList();
    }

    /** The first few kilobytes, by which a format is known. */
    public static String start(InputFile file) {
        ByteBuffer content = file.content();
        boolean packed = content.limit() > 1 && content.getShort(0) == GZIP_MARK;
        String text =
                text(packed ? file : new InputFile(file.name(), content.limit(Math.min(content.limit(), START_BYTES))));
        return text.substring(0, Math.min(text.length(), START_BYTES));
    }

    /** A file of bytes, unpacked if it is gzipped. */
    public static InputFile binary(InputFile file) {
        return file.content().limit() > 1 && file.content().getShort(0) == GZIP_MARK
                ? new InputFile(file.name(), ByteBuffer.wrap(unpacked(file)))
                : file;
    }
}
