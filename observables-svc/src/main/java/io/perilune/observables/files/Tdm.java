package io.perilune.observables.files;

import io.perilune.common.text.Names;
import io.perilune.observables.core.Observation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A CCSDS tracking data message, of version 1 or 2. Orekit reads it too, but gives no line for a row and fails on early comments. */
final class Tdm {

    private static final List<String> MARKS = List.of("META_START", "META_STOP", "DATA_START", "DATA_STOP");
    private static final Set<String> HEADER =
            Set.of("CCSDS_TDM_VERS", "CREATION_DATE", "ORIGINATOR", "MESSAGE_ID", "CLASSIFICATION");

    private Tdm() {}

    static boolean recognizes(String firstLine) {
        return firstLine.strip().toUpperCase(Locale.ROOT).startsWith("CCSDS_TDM_VERS");
    }

    static List<Observation> read(List<TdmFields.Field> fields, Reader reader) {
        if (!fields.getFirst().value().matches("[12]\\.0")) {
            throw fields.getFirst()
                    .line()
                    .error("its version is " + Names.quoted(fields.getFirst().value()) + ", and 1.0 and 2.0 are read");
        }
        // A ramp may be given after the counts that it bears on, so the data are read last.
        List<Supplier<Optional<Observation>>> data = new ArrayList<>();
        Map<String, TdmUplink> uplinks = new HashMap<>();
        TdmSegment segment = new TdmSegment(fields.getFirst().line(), reader, uplinks);
        int next = 0;
        boolean simulated = false;
        for (TdmFields.Field field : fields) {
            if (field.key().equals("COMMENT")) {
                simulated |= field.value().toUpperCase(Locale.ROOT).startsWith("SIMULATED");
                segment.comment(field);
            } else if (field.key().equals(MARKS.get(next))) {
                segment = next == 0 ? new TdmSegment(field.line(), reader, uplinks) : segment;
                next = (next + 1) % MARKS.size();
            } else if (next == 1 && !MARKS.contains(field.key())) {
                segment.describe(field);
            } else if (next == 3 && !MARKS.contains(field.key())) {
                data.add(later(segment, field, reader, simulated));
            } else if (next != 0 || !HEADER.contains(field.key())) {
                throw field.line().error(MARKS.get(next) + " should come before " + Names.quoted(field.key()));
            }
        }
        if (next != 0) {
            throw fields.getLast().line().error("the file is cut short before " + MARKS.get(next));
        }
        return data.stream().map(Supplier::get).flatMap(Optional::stream).toList();
    }

    private static Supplier<Optional<Observation>> later(
            TdmSegment segment, TdmFields.Field field, Reader reader, boolean simulated) {
        return segment.transmitted(field)
                ? Optional::empty
                : () -> segment.cells(field)
                        .map(cells -> field.line().locate(() -> ObservationCsv.observation(cells, reader, simulated)));
    }
}
