package io.perilune.ephemeris.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Rotation;

/**
 * Reads an SPK or a binary PCK, in either byte order and with any number of segments. It passes over spacecraft, small bodies
 * and the axes of other bodies. A segment of a type or a frame that is not read is refused only when it is needed.
 */
final class KernelReader {

    private static final Pattern OWN_FAMILY = Pattern.compile("Perilune, frame of (\\w+)");
    private static final Pattern FAMILY = Pattern.compile("DE-?0?(\\d{3})", Pattern.CASE_INSENSITIVE);

    /** NAIF numbers the Moon's frames from 31000. These are the principal axes of JPL's kernels. */
    private static final Map<Integer, String> JPL_FRAMES =
            Map.of(31_002, "DE403", 31_004, "DE418", 31_006, "DE421", 31_008, "DE440");

    private static final int LUNAR_FRAMES_OVER_100 = 310;
    private static final int DIRECTORY_WORDS = 4;
    private static final int FIRST_SMALL_BODY = 1000;

    /** The hundreds in which IMCCE and the Institute of Applied Astronomy number the Moon's axes. */
    private static final Map<Integer, String> OTHER_PRODUCERS = Map.of(19_003, "INPOP", 18_003, "EPM");

    private static final Pattern RELEASE = Pattern.compile("(?i)INPOP\\d\\d[a-z]|EPM\\d{4}");

    /** A segment that cannot be read, with the refusal for whoever needs it. */
    private record Unread(double startSeconds, double endSeconds, String why) implements Curve {
        @Override
        public void addTo(double[] sum, long seconds, double fraction, double factor) {
            throw new InvalidInputException(why);
        }
    }

    private final InputFile file;
    private final ByteBuffer bytes;
    private final double[] words;
    private final int integerCount;
    private final List<Segment> segments = new ArrayList<>();
    private final Set<Integer> lunarFrames;
    private final SortedSet<Integer> others = new TreeSet<>();
    private int segmentCount;
    private String family = "";

    private KernelReader(InputFile file, Set<Integer> lunarFrames) {
        this.lunarFrames = lunarFrames;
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

    /** The frames are those that a frame kernel gives to the Moon, besides the known ones. */
    static Contents read(InputFile file, Set<Integer> lunarFrames, Flaws flaws) {
        return new KernelReader(file, lunarFrames).contents(flaws);
    }

    private Contents contents(Flaws flaws) {
        String kind = Daf.text(bytes, 0, 8).strip();
        if (!List.of("DAF/SPK", "DAF/PCK", "NAIF/DAF").contains(kind)) {
            return Contents.skipped(
                    file,
                    "it is a " + Names.quoted(kind) + " file, and only SPK and binary PCK kernels are read",
                    flaws);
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
        require(segmentCount > 0, "it holds no segment");
        if (segments.isEmpty()) {
            String numbers = Names.list(others.stream().map(String::valueOf).toList());
            return Contents.skipped(
                    file,
                    isSpk()
                            ? "it holds only spacecraft or small bodies (" + numbers + ")"
                            : "its frame " + numbers
                                    + " is not the Moon's principal axes, unless a frame kernel beside it says so",
                    flaws);
        }
        return isSpk() ? new Contents(segments, List.of(), "") : new Contents(List.of(), segments, family);
    }

    private void readSegment(int at, String name) {
        int[] integers = new int[integerCount];
        Arrays.setAll(integers, i -> bytes.getInt(at + 2 * Double.BYTES + i * Integer.BYTES));
        int target = integers[0];
        int frame = integers[integerCount - 4];
        int type = integers[integerCount - 3];
        segmentCount++;
        if (!isWanted(target)) {
            others.add(target);
            return;
        }
        String which = "segment " + segmentCount + " (" + (isSpk() ? "body " : "frame ") + target + ")";
        int firstWord = integers[integerCount - 2];
        int lastWord = integers[integerCount - 1];
        require(firstWord > 0 && lastWord - (long) firstWord > DIRECTORY_WORDS, which + " is garbled");
        requireLength((long) lastWord * Double.BYTES);
        DoubleUnaryOperator inTdb = type > SegmentWords.TCB_TYPES ? TcbCurve::inTdb : DoubleUnaryOperator.identity();
        require(
                bytes.getDouble(at) <= bytes.getDouble(at + Double.BYTES),
                which + " does not hold the span that it states");
        double start = inTdb.applyAsDouble(bytes.getDouble(at));
        double end = inTdb.applyAsDouble(bytes.getDouble(at + Double.BYTES));
        Curve curve = unsupported(frame, type)
                .<Curve>map(why -> new Unread(start, end, file.name() + ": " + which + why))
                .orElseGet(() -> curve(
                        new SegmentWords(
                                words,
                                firstWord,
                                lastWord,
                                what -> file.error("the file is damaged: " + which + " " + what)),
                        frame,
                        type));
        require(
                curve.startSeconds() - 1 <= start && end <= curve.endSeconds() + 1,
                which + " does not hold the span that it states");
        segments.add(new Segment(file.name(), target, integers[1], new Span(epoch(start), epoch(end)), curve, 1));
        family = isSpk() ? "" : family(target, name);
    }

    private boolean isWanted(int target) {
        return isSpk()
                ? target >= 0 && target < FIRST_SMALL_BODY
                : target / 100 == LUNAR_FRAMES_OVER_100
                        || target == KernelWriter.FRAME_ID
                        || OTHER_PRODUCERS.containsKey(target / 100)
                        || lunarFrames.contains(target);
    }

    private Optional<String> unsupported(int frame, int type) {
        if (!(isSpk() ? SegmentWords.SPK_TYPES : SegmentWords.PCK_TYPES).contains(type)) {
            return Optional.of(" is of type " + type
                    + "; only SPK types 2, 3, 8, 9, 12, 13 and 20 and PCK types 2 and 20 are read");
        }
        return frame == Daf.ICRF || (isSpk() && TurnedCurve.SPICE_FRAMES.containsKey(frame))
                ? Optional.empty()
                : Optional.of(" is referred to frame " + frame
                        + "; only J2000 is read, and in an SPK also B1950, FK4 and the two ecliptics");
    }

    private Curve curve(SegmentWords segment, int frame, int type) {
        Curve own =
                TurnedCurve.of(segment.curve(type), TurnedCurve.SPICE_FRAMES.getOrDefault(frame, Rotation.IDENTITY));
        return type > SegmentWords.TCB_TYPES ? new TcbCurve(own, isSpk()) : own;
    }

    /** Other producers name the release in a segment's name, in the file's own name inside it, or in its first comments. */
    private String family(int frame, String segmentName) {
        Matcher own = OWN_FAMILY.matcher(segmentName);
        if (own.find()) {
            return own.group(1);
        }
        String producer = OTHER_PRODUCERS.get(frame / 100);
        if (producer != null) {
            Matcher release = RELEASE.matcher(segmentName + " " + Daf.text(bytes, 0, 2 * Daf.RECORD_BYTES));
            return release.find() ? release.group() : producer;
        }
        Matcher named = FAMILY.matcher(segmentName);
        return named.find() ? "DE" + named.group(1) : JPL_FRAMES.getOrDefault(frame, "");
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
