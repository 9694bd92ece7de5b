package io.perilune.ephemeris.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads JPL's and INPOP's binary form, in either byte order: two records of header, then one for each block of days. */
final class JplBinaryReader {

    // In the first record.
    private static final int NAMES_AT = 252;
    private static final int DATES_AT = 2652;
    private static final int CONSTANT_COUNT_AT = 2676;
    private static final int AU_AT = 2680;
    private static final int MASS_RATIO_AT = 2688;
    private static final int POINTERS_AT = 2696;
    private static final int NUMBER_AT = 2840;
    private static final int LIBRATION_POINTER_AT = 2844;
    private static final int HEADER_BYTES = 2856;

    private static final int NAMES_IN_HEADER = 400;
    private static final int NAME_BYTES = 6;
    private static final int POINTER_BYTES = 12;
    private static final int INPOP_NUMBER = 100;
    private static final int MAX_WORDS = 1 << 20;

    private final InputFile file;
    private final ByteBuffer bytes;
    private final boolean inpop;
    private final int words;

    private JplBinaryReader(InputFile file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
        inpop = bytes.getInt(NUMBER_AT) == INPOP_NUMBER;
        // INPOP states the length of a record, and JPL leaves it to the pointers.
        words = Math.clamp(
                inpop
                        ? bytes.getInt(HEADER_BYTES)
                        : (long) allPointers()
                                .filter(JplRecords.Pointer::isPresent)
                                .mapToDouble(JplRecords.Pointer::end)
                                .max()
                                .orElse(0),
                0,
                MAX_WORDS);
    }

    /** Empty if the file is not of this form. */
    static Optional<Contents> read(InputFile file) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .map(order -> file.content().order(order))
                .filter(bytes -> bytes.limit() >= HEADER_BYTES + Integer.BYTES
                        && Math.abs(bytes.getDouble(MASS_RATIO_AT) - 81.3) < 0.1)
                .findFirst()
                .map(bytes -> new JplBinaryReader(file, bytes).contents());
    }

    private Contents contents() {
        double firstJd = bytes.getDouble(DATES_AT);
        double blockDays = bytes.getDouble(DATES_AT + 2 * Double.BYTES);
        DoubleBuffer all = bytes.asDoubleBuffer();
        JplRecords records = new JplRecords(
                file, all.position(Math.min(2 * words, all.limit())).slice(), words, firstJd, blockDays, (int)
                        Math.rint((bytes.getDouble(DATES_AT + Double.BYTES) - firstJd) / blockDays));
        if (!inpop) {
            return records.contents(
                    bodies(3),
                    pointer(LIBRATION_POINTER_AT, 3),
                    bytes.getDouble(MASS_RATIO_AT),
                    1,
                    false,
                    "DE" + bytes.getInt(NUMBER_AT));
        }

        // Some hold series for the velocities too, which shows in how far Venus is from Mercury in a record.
        int components = bodies(3).getFirst().end() + 1 == bodies(3).get(1).first() ? 3 : 6;
        return records.contents(
                bodies(components),
                pointer(LIBRATION_POINTER_AT, components),
                bytes.getDouble(MASS_RATIO_AT),
                constant("UNITE") == 0 ? bytes.getDouble(AU_AT) : 1,
                constant("TIMESC") != 0,
                Names.printable(Daf.text(bytes, 0, "INPOP21a".length()).strip()));
    }

    /** The names are in the first record, and the values in the second. */
    private double constant(String name) {
        return IntStream.range(0, Math.min(words, NAMES_IN_HEADER))
                .filter(i -> Daf.text(bytes, NAMES_AT + i * NAME_BYTES, NAME_BYTES)
                        .strip()
                        .equals(name))
                .mapToDouble(i -> bytes.getDouble((words + i) * Double.BYTES))
                .findFirst()
                .orElseThrow(() -> file.error(
                        "its header lacks the constant " + name + "; INPOP's files before INPOP08 are not read"));
    }

    private List<JplRecords.Pointer> bodies(int components) {
        return IntStream.range(0, JplRecords.ORDER.size())
                .mapToObj(i -> pointer(POINTERS_AT + i * POINTER_BYTES, components))
                .toList();
    }

    /** The nutations follow the bodies. From DE430 on there are more names, and then pointers to the mantle's spin and to TT - TDB. */
    private Stream<JplRecords.Pointer> allPointers() {
        long at = HEADER_BYTES + NAME_BYTES * (bytes.getInt(CONSTANT_COUNT_AT) - (long) NAMES_IN_HEADER);
        return Stream.of(
                        bodies(3),
                        List.of(
                                pointer(POINTERS_AT + JplRecords.ORDER.size() * POINTER_BYTES, 2),
                                pointer(LIBRATION_POINTER_AT, 3)),
                        at > HEADER_BYTES && at + 2 * POINTER_BYTES <= bytes.limit()
                                ? List.of(pointer((int) at, 3), pointer((int) at + POINTER_BYTES, 1))
                                : List.<JplRecords.Pointer>of())
                .flatMap(List::stream);
    }

    private JplRecords.Pointer pointer(int at, int components) {
        return new JplRecords.Pointer(
                bytes.getInt(at), bytes.getInt(at + Integer.BYTES), bytes.getInt(at + 2 * Integer.BYTES), components);
    }
}
