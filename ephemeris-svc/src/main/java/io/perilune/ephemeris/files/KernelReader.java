package io.perilune.ephemeris.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an SPK (types 2, 3 and 13) or a binary PCK (type 2), in either byte order and with any number of segments. */
final class KernelReader {

    private static final Pattern OWN_FAMILY = Pattern.compile("Perilune, frame of (\\w+)");
    private static final Pattern FAMILY = Pattern.compile("DE-?0?(\\d{3})", Pattern.CASE_INSENSITIVE);

    /** NAIF numbers the Moon's frames from 31000. These are the principal axes of JPL's kernels. */
    private static final Map<Integer, String> JPL_FRAMES =
            Map.of(31_002, "DE403", 31_004, "DE418", 31_006, "DE421", 31_008, "DE440");

    private static final int LUNAR_FRAMES_OVER_100 = 310;
    private static final int DIRECTORY_WORDS = 4;
    private static final int WIDEST_WINDOW = 32;

    private final InputFile file;
    private final ByteBuffer bytes;
    private final double[] words;
    private final int integerCount;
    private final List<Segment> segments = new ArrayList<>();
    private String family = "";

    private KernelReader(InputFile file) {
        this.file = file;
        bytes = file.content();
        requireLength(Daf.RECORD_BYTES);
        // Files from before 2002 do not name their byte order, but every one has two doubles in a summary.
        bytes.order(bytes.getInt(Daf.DOUBLE_COUNT_AT) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        integerCount = bytes.getInt(Daf.INTEGER_COUNT_AT);
        words = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(words);
    }

    static boolean recognizes(InputFile file) {
        return file.content().remaining() >= 8 && Daf.text(file.content(), 0, 8).contains("DAF");
    }

    static Contents read(InputFile file) {
        return new KernelReader(file).contents();
    }

    private Contents contents() {
        String kind = Daf.text(bytes, 0, 8).strip();
        if (!List.of("DAF/SPK", "DAF/PCK", "NAIF/DAF").contains(kind)) {
            throw file.error("it is a " + Names.quoted(kind) + " file; only SPK and binary PCK kernels are read");
        }
        String check = Daf.text(bytes, Daf.TRANSFER_CHECK_AT, Daf.TRANSFER_CHECK.length());
        require(!check.startsWith("FTPSTR") || check.equals(Daf.TRANSFER_CHECK), "it was copied as text");
        require(
                bytes.getInt(Daf.DOUBLE_COUNT_AT) == 2 && (isSpk() || integerCount == Daf.PCK_INTEGERS),
                "its first record is garbled");
        Set<Long> seen = new HashSet<>();
        long record = bytes.getInt(Daf.FIRST_SUMMARY_AT);
        while (record != 0) {
            require(record > 1 && record < Integer.MAX_VALUE && seen.add(record), "its list of segments is garbled");
            requireLength((record + 1) * Daf.RECORD_BYTES);
            int at = (int) (record - 1) * Daf.RECORD_BYTES;
            double count = bytes.getDouble(at + 2 * Double.BYTES);
            require(count >= 0 && count <= Daf.SUMMARIES_PER_RECORD, "its list of segments is garbled");
            for (int i = 0; i < count; i++) {
                String name = Daf.text(bytes, at + Daf.RECORD_BYTES + i * Daf.SUMMARY_BYTES, Daf.SUMMARY_BYTES);
                readSegment(at + Daf.CONTROL_BYTES + i * Daf.SUMMARY_BYTES, name);
            }
            record = (long) bytes.getDouble(at);
        }
        require(!segments.isEmpty(), "it holds no segment");
        return isSpk() ? new Contents(segments, List.of(), "") : new Contents(List.of(), segments, family);
    }

    private void readSegment(int at, String name) {
        int[] integers = new int[integerCount];
        Arrays.setAll(integers, i -> bytes.getInt(at + 2 * Double.BYTES + i * Integer.BYTES));
        int target = integers[0];
        int frame = integers[integerCount - 4];
        int type = integers[integerCount - 3];
        String which = "segment " + (segments.size() + 1) + " (" + (isSpk() ? "body " : "frame ") + target + ")";
        requireSupported(which, target, frame, type);
        int firstWord = integers[integerCount - 2];
        int lastWord = integers[integerCount - 1];
        require(firstWord > 0 && lastWord - (long) firstWord > DIRECTORY_WORDS, which + " is garbled");
        requireLength((long) lastWord * Double.BYTES);
        Curve series = type == Daf.HERMITE
                ? states(which, firstWord, lastWord)
                : series(which, firstWord, lastWord, type == Daf.CHEBYSHEV_STATE ? 6 : 3);
        double start = bytes.getDouble(at);
        double end = bytes.getDouble(at + Double.BYTES);
        require(
                series.startSeconds() - 1 <= start && start <= end && end <= series.endSeconds() + 1,
                which + " does not hold the span that it states");
        segments.add(new Segment(file.name(), target, integers[1], new Span(epoch(start), epoch(end)), series, 1));
        Matcher named = FAMILY.matcher(name);
        family = named.find() ? "DE" + named.group(1) : JPL_FRAMES.getOrDefault(target, "");
        Matcher own = OWN_FAMILY.matcher(name);
        family = own.find() ? own.group(1) : family;
    }

    private void requireSupported(String which, int target, int frame, int type) {
        if (type != Daf.CHEBYSHEV_POSITION && !(isSpk() && (type == Daf.CHEBYSHEV_STATE || type == Daf.HERMITE))) {
            throw file.error(which + " is of type " + type + "; only SPK types 2, 3 and 13 and PCK type 2 are read");
        }
        if (!isSpk() && target / 100 != LUNAR_FRAMES_OVER_100 && target != KernelWriter.FRAME_ID) {
            throw file.error(which + " is not the Moon's principal axes");
        }
        if (frame != Daf.ICRF) {
            throw file.error(which + " is referred to frame " + frame + "; only J2000 (1) is read");
        }
    }

    /** Records of a midpoint, a radius and the coefficients, then four words that describe them. Addresses count from 1. */
    private Curve series(String which, int firstWord, int lastWord, int components) {
        DoubleBuffer data = DoubleBuffer.wrap(words);
        double start = data.get(lastWord - 4);
        double interval = data.get(lastWord - 3);
        int recordWords = (int) data.get(lastWord - 2);
        int records = (int) data.get(lastWord - 1);
        boolean fits = (long) records * recordWords + DIRECTORY_WORDS == lastWord - firstWord + 1;
        boolean whole = recordWords > 2 && (recordWords - 2) % components == 0;
        require(fits && whole && interval > 0 && Double.isFinite(start + interval), which + " is garbled");
        return new ChebyshevCurve(
                start, interval, records, (recordWords - 2) / components, words, i -> firstWord + 1 + i * recordWords);
    }

    /** The states, their times, every hundredth time again, the size of a window less one, and the count. */
    private Curve states(String which, int firstWord, int lastWord) {
        DoubleBuffer data = DoubleBuffer.wrap(words);
        int count = (int) data.get(lastWord - 1);
        int window = 1 + (int) data.get(lastWord - 2);
        require(
                window >= 1
                        && window <= Math.min(count, WIDEST_WINDOW)
                        && 7L * count + (count - 1) / 100 + 2 == lastWord - firstWord + 1,
                which + " is garbled");
        double[] times = new double[count];
        data.get(firstWord - 1 + 6 * count, times);
        require(
                IntStream.range(1, count).allMatch(i -> times[i] > times[i - 1]),
                "the times of " + which + " are out of order");
        return new SampledCurve(times, data.slice(firstWord - 1, 6 * count), window);
    }

    /** DE441 reaches back beyond the years that an epoch can hold. */
    static Epoch epoch(double secondsSinceJ2000) {
        return Segment.J2000.plusSeconds(Math.clamp(secondsSinceJ2000, -3.7e11, 5.6e11));
    }

    private boolean isSpk() {
        return integerCount == Daf.SPK_INTEGERS;
    }

    private void requireLength(long needed) {
        if (bytes.limit() < needed) {
            throw file.error("the file is cut short: it has " + bytes.limit() + " bytes and needs at least " + needed);
        }
    }

    private void require(boolean sound, String otherwise) {
        if (!sound) {
            throw file.error("the file is damaged: " + otherwise);
        }
    }
}
