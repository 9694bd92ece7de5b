package io.perilune.ephemeris.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.system.Body;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads JPL's own binary form of a DE ephemeris, in either byte order: two records of header, then one for each block of days. */
final class JplBinaryReader {

    // In the first record.
    private static final int DATES_AT = 2652;
    private static final int CONSTANT_COUNT_AT = 2676;
    private static final int MASS_RATIO_AT = 2688;
    private static final int POINTERS_AT = 2696;
    private static final int NUMBER_AT = 2840;
    private static final int LIBRATION_POINTER_AT = 2844;
    private static final int HEADER_BYTES = 2856;

    private static final int NAMES_IN_HEADER = 400;
    private static final int NAME_BYTES = 6;
    private static final int POINTER_BYTES = 12;
    private static final int INPOP_NUMBER = 100;
    private static final double JD_OF_J2000 = 2_451_545;

    /** The order of the pointers. The Moon is geocentric, and the nutations follow the Sun. */
    private static final List<Body> ORDER = List.of(
            Body.MERCURY,
            Body.VENUS,
            Body.EARTH_MOON_BARYCENTER,
            Body.MARS,
            Body.JUPITER,
            Body.SATURN,
            Body.URANUS,
            Body.NEPTUNE,
            Body.PLUTO,
            Body.MOON,
            Body.SUN);

    /** Where an item's coefficients start in a record, counted from 1, and how they are laid out. */
    private record Pointer(int first, int coefficients, int parts, int components) {
        long end() {
            return first - 1 + (long) coefficients * parts * components;
        }

        boolean isPresent() {
            return first > 2 && coefficients > 0 && parts > 0;
        }
    }

    private final InputFile file;
    private final ByteBuffer bytes;
    private final double firstJd;
    private final double blockDays;
    private final int blocks;
    private final int recordWords;

    private JplBinaryReader(InputFile file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
        firstJd = bytes.getDouble(DATES_AT);
        blockDays = bytes.getDouble(DATES_AT + 2 * Double.BYTES);
        blocks = (int) Math.round((bytes.getDouble(DATES_AT + Double.BYTES) - firstJd) / blockDays);
        recordWords = (int) Math.min(
                pointers().stream()
                        .filter(Pointer::isPresent)
                        .mapToLong(Pointer::end)
                        .max()
                        .orElse(0),
                1 << 20);
    }

    /** Empty if the file is not of this form. */
    static Optional<Contents> read(InputFile file) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .map(order -> file.content().order(order))
                .filter(bytes -> bytes.limit() >= HEADER_BYTES && Math.abs(bytes.getDouble(MASS_RATIO_AT) - 81.3) < 0.1)
                .findFirst()
                .map(bytes -> new JplBinaryReader(file, bytes).contents());
    }

    private Contents contents() {
        int number = bytes.getInt(NUMBER_AT);
        if (number == INPOP_NUMBER) {
            throw file.error("INPOP's binary form is not read; use its SPK and PCK");
        }
        requireRecords();
        double lunarShare = 1 / (1 + bytes.getDouble(MASS_RATIO_AT));
        List<Segment> positions = new ArrayList<>();
        for (int i = 0; i < ORDER.size(); i++) {
            Pointer pointer = pointer(POINTERS_AT + i * POINTER_BYTES, 3);
            if (pointer.isPresent() && ORDER.get(i) == Body.MOON) {
                positions.add(segment(pointer, Body.MOON, Body.EARTH_MOON_BARYCENTER, 1 - lunarShare));
                positions.add(segment(pointer, Body.EARTH, Body.EARTH_MOON_BARYCENTER, -lunarShare));
            } else if (pointer.isPresent()) {
                positions.add(segment(pointer, ORDER.get(i), Body.SOLAR_SYSTEM_BARYCENTER, 1));
            }
        }
        Pointer librations = pointer(LIBRATION_POINTER_AT, 3);
        return new Contents(
                positions,
                librations.isPresent() ? List.of(segment(librations, Body.MOON, Body.MOON, 1)) : List.of(),
                "DE" + number);
    }

    /** Each record starts with its first date, which shows that the records are as long as the pointers imply. */
    private void requireRecords() {
        if (!(blocks > 0 && blockDays > 0 && Math.abs(firstJd) < 1e7 && recordWords > 0)) {
            throw file.error("the file is damaged: its header is garbled");
        }
        long needed = (2L + blocks) * recordWords * Double.BYTES;
        if (bytes.limit() < needed) {
            throw file.error("the file is cut short: it has " + bytes.limit() + " bytes and needs " + needed);
        }
        for (int block = 0; block < blocks; block++) {
            if (bytes.getDouble((2 + block) * recordWords * Double.BYTES) != firstJd + block * blockDays) {
                throw file.error("the file is damaged: record " + (block + 3) + " does not start on its date");
            }
        }
    }

    private List<Pointer> pointers() {
        List<Pointer> pointers = new ArrayList<>();
        for (int i = 0; i <= ORDER.size(); i++) {
            pointers.add(pointer(POINTERS_AT + i * POINTER_BYTES, i < ORDER.size() ? 3 : 2));
        }
        pointers.add(pointer(LIBRATION_POINTER_AT, 3));
        // From DE430 on, more names follow, and then pointers to the mantle's spin and to TT - TDB.
        long at = HEADER_BYTES + NAME_BYTES * (bytes.getInt(CONSTANT_COUNT_AT) - (long) NAMES_IN_HEADER);
        if (at > HEADER_BYTES && at + 2 * POINTER_BYTES <= bytes.limit()) {
            pointers.add(pointer((int) at, 3));
            pointers.add(pointer((int) at + POINTER_BYTES, 1));
        }
        return pointers;
    }

    private Pointer pointer(int at, int components) {
        return new Pointer(
                bytes.getInt(at), bytes.getInt(at + Integer.BYTES), bytes.getInt(at + 2 * Integer.BYTES), components);
    }

    private Segment segment(Pointer pointer, Body body, Body center, double scale) {
        double start = (firstJd - JD_OF_J2000) * Epoch.SECONDS_PER_DAY;
        double blockSeconds = blockDays * Epoch.SECONDS_PER_DAY;
        Segment.Series series = new Segment.Series(
                start,
                blockSeconds / pointer.parts,
                blocks * pointer.parts,
                pointer.coefficients,
                bytes.asDoubleBuffer(),
                i -> (2 + i / pointer.parts) * recordWords
                        + pointer.first
                        - 1
                        + i % pointer.parts * 3 * pointer.coefficients);
        Span span =
                new Span(Segment.J2000.plusSeconds(start), Segment.J2000.plusSeconds(start + blocks * blockSeconds));
        return new Segment(file.name(), body.naifId(), center.naifId(), span, series, scale);
    }
}
