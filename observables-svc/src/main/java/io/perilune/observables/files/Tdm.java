package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.observables.core.Observation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A CCSDS tracking data message, of version 1 or 2. Orekit reads it too, but gives no line for a row and fails on early comments. */
final class Tdm {

    private static final List<String> MARKS = List.of("META_START", "META_STOP", "DATA_START", "DATA_STOP");
    private static final Set<String> HEADER =
            Set.of("CCSDS_TDM_VERS", "CREATION_DATE", "ORIGINATOR", "MESSAGE_ID", "CLASSIFICATION");

    private final Reader reader;
    private final Map<String, TdmUplink> uplinks = new HashMap<>();

    /** A ramp may be given after the counts that it bears on, so the data are read last. */
    private final List<Supplier<Optional<Observation>>> data = new ArrayList<>();

    private TdmSegment segment;
    private boolean simulated;

    /** The place among the marks of the one that is due. */
    private int next;

    private Tdm(Line start, Reader reader) {
        this.reader = reader;
        segment = new TdmSegment(start, reader, uplinks);
    }

    static boolean recognizes(String firstLine) {
        return firstLine.strip().toUpperCase(Locale.ROOT).startsWith("CCSDS_TDM_VERS");
    }

    static List<Observation> read(List<TdmFields.Field> fields, Reader reader) {
        if (!fields.getFirst().value().matches("[12]\\.0")) {
            throw fields.getFirst()
                    .line()
                    .error("its version is " + Names.quoted(fields.getFirst().value()) + ", and 1.0 and 2.0 are read");
        }
        Tdm message = new Tdm(fields.getFirst().line(), reader);
        fields.subList(0, fields.size() - 1).forEach(message::add);
        message.end(fields.getLast());
        return message.data.stream()
                .map(Supplier::get)
                .flatMap(Optional::stream)
                .toList();
    }

    private void add(TdmFields.Field field) {
        if (field.key().equals("COMMENT")) {
            simulated |= field.value().toUpperCase(Locale.ROOT).startsWith("SIMULATED");
            segment.comment(field);
        } else if (MARKS.contains(field.key())) {
            mark(field);
        } else if (next == 1) {
            segment.describe(field);
        } else if (next == 3) {
            reader.flaws().attempt(field.line(), () -> datum(field, segment, simulated));
        } else if (next != 0 || !HEADER.contains(field.key())) {
            reader.flaws().leaveOut(field.line().place(), misplaced(field));
        }
    }

    private void mark(TdmFields.Field field) {
        int found = MARKS.indexOf(field.key());
        if (found != next) {
            if (next % 2 == 0 || found != (next + 1) % MARKS.size()) {
                throw misplaced(field);
            }
            reader.flaws().passOver(field.line().place() + ": " + MARKS.get(next) + " is missing before this line");
        }
        segment = found == 0 ? new TdmSegment(field.line(), reader, uplinks) : segment;
        next = (found + 1) % MARKS.size();
    }

    /** The last line of a file that is cut short may have lost digits. */
    private void end(TdmFields.Field last) {
        if (last.key().equals(MARKS.getLast()) || (next == 0 && !last.key().equals(MARKS.getFirst()))) {
            add(last);
        } else {
            reader.flaws()
                    .leaveOut(
                            last.line().place(),
                            last.line()
                                    .error("the file is cut short in or after this line, before " + MARKS.getLast()));
        }
    }

    private void datum(TdmFields.Field field, TdmSegment of, boolean made) {
        if (!of.transmitted(field)) {
            data.add(() -> reader.flaws()
                    .row(
                            field.line(),
                            () -> of.cells(field).map(cells -> ObservationCsv.observation(cells, reader, made)))
                    .flatMap(Function.identity()));
        }
    }

    private InvalidInputException misplaced(TdmFields.Field field) {
        return field.line()
                .error(MARKS.get(next) + " should come before "
                        + Names.quoted(field.key().isEmpty() ? field.value() : field.key()));
    }
}
