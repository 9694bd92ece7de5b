package io.perilune.ephemeris.files;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Lays segments out as a little-endian DAF: the file record, comments, all the summaries, then the arrays. */
final class DafWriter {

    private static final int COMMENT_CHARACTERS_PER_RECORD = 1000;
    private static final int INTERNAL_NAME_BYTES = 60;

    /**
     * A segment to write.
     *
     * @param integers those of its summary, without the two addresses
     */
    record Array(String name, double startSeconds, double endSeconds, List<Integer> integers, DoubleBuffer words) {}

    private DafWriter() {}

    /** The kind is DAF/SPK or DAF/PCK. Characters that are not printable ASCII become question marks. */
    static ByteBuffer write(String kind, List<String> comments, List<Array> arrays) {
        String comment = comments.stream()
                        .map(line -> line.replaceAll("[^ -~]", "?") + '\0')
                        .collect(Collectors.joining())
                + '\4';
        int firstSummary = 2 + Math.ceilDiv(comment.length(), COMMENT_CHARACTERS_PER_RECORD);
        int lastSummary = firstSummary + 2 * ((arrays.size() - 1) / Daf.SUMMARIES_PER_RECORD);
        int word = (lastSummary + 1) * Daf.RECORD_WORDS;
        int words = word
                + arrays.stream().mapToInt(array -> array.words.remaining()).sum();
        ByteBuffer out = ByteBuffer.allocate(Math.ceilDiv(words, Daf.RECORD_WORDS) * Daf.RECORD_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);

        putText(out, 0, kind, 8);
        out.putInt(Daf.DOUBLE_COUNT_AT, 2)
                .putInt(Daf.INTEGER_COUNT_AT, arrays.getFirst().integers.size() + 2);
        putText(out, Daf.INTERNAL_NAME_AT, "Perilune", INTERNAL_NAME_BYTES);
        out.position(Daf.FIRST_SUMMARY_AT)
                .putInt(firstSummary)
                .putInt(lastSummary)
                .putInt(words + 1);
        putText(out, Daf.BYTE_ORDER_AT, "LTL-IEEE", 8);
        putText(out, Daf.TRANSFER_CHECK_AT, Daf.TRANSFER_CHECK, Daf.TRANSFER_CHECK.length());
        for (int i = 0; i < comment.length(); i++) {
            int record = 1 + i / COMMENT_CHARACTERS_PER_RECORD;
            out.put(record * Daf.RECORD_BYTES + i % COMMENT_CHARACTERS_PER_RECORD, (byte) comment.charAt(i));
        }

        for (int i = 0; i < arrays.size(); i++) {
            Array array = arrays.get(i);
            int record = firstSummary + 2 * (i / Daf.SUMMARIES_PER_RECORD);
            int place = i % Daf.SUMMARIES_PER_RECORD;
            int at = (record - 1) * Daf.RECORD_BYTES;
            out.position(at)
                    .putDouble(record == lastSummary ? 0 : record + 2)
                    .putDouble(record == firstSummary ? 0 : record - 2)
                    .putDouble(place + 1);
            out.position(at + Daf.CONTROL_BYTES + place * Daf.SUMMARY_BYTES)
                    .putDouble(array.startSeconds)
                    .putDouble(array.endSeconds);
            array.integers.forEach(out::putInt);
            out.putInt(word + 1).putInt(word + array.words.remaining());
            putText(out, at + Daf.RECORD_BYTES + place * Daf.SUMMARY_BYTES, array.name, Daf.SUMMARY_BYTES);
            out.position(word * Double.BYTES).asDoubleBuffer().put(array.words.duplicate());
            word += array.words.remaining();
        }
        return out.rewind();
    }

    private static void putText(ByteBuffer out, int at, String text, int length) {
        out.put(at, (text + " ".repeat(length)).getBytes(StandardCharsets.ISO_8859_1), 0, length);
    }
}
