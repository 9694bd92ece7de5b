package io.perilune.ephemeris.files;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.common.text.XmlTag;
import io.perilune.common.time.Epoch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a CCSDS orbit ephemeris message, as text or as XML. Accelerations and covariances are passed over. */
final class OemReader {
    private static final Pattern KEYWORD = Pattern.compile("\\s*(\\w+)\\s*=(.*)");
    private static final List<String> STATE = List.of("EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");

    private final List<OemSegment> segments = new ArrayList<>();

    private OemReader() {}

    static boolean recognizes(InputFile file) {
        return XmlTag.hasRoot(file, "oem")
                || TextFile.start(file).matches("(?is)(.*[\\r\\n])?\\s*CCSDS_OEM_VERS\\s*=.*");
    }

    static Contents read(InputFile file, UnaryOperator<List<Epoch>> inTdb, Flaws flaws) {
        OemReader reader = new OemReader();
        if (XmlTag.hasRoot(file, "oem")) {
            reader.readXml(file);
        } else {
            reader.readText(file);
        }
        if (reader.segments.isEmpty()) {
            throw file.error("it is cut short before its first segment");
        }
        return new Contents(
                reader.segments.stream()
                        .flatMap(one -> flaws.row(one.start(), () -> one.segment(inTdb, flaws)).stream())
                        .toList(),
                List.of(),
                "");
    }

    private void readText(InputFile file) {
        boolean covariance = false;
        for (Line line : TextFile.lines(file)) {
            String word = line.words().getFirst().toUpperCase(Locale.ROOT);
            Matcher keyword = KEYWORD.matcher(line.text());
            covariance = word.equals("COVARIANCE_START") || (covariance && !word.equals("META_START"));
            if (word.equals("META_START")) {
                segments.add(new OemSegment(line));
            } else if (!segments.isEmpty()
                    && !covariance
                    && !line.isComment()
                    && !word.equals("COMMENT")
                    && !word.equals("META_STOP")) {
                if (keyword.matches()) {
                    segments.getLast().describe(keyword.group(1), keyword.group(2), line);
                } else {
                    segments.getLast().states().add(line);
                }
            }
        }
    }

    /** Each state becomes the line that the text form would have. */
    private void readXml(InputFile file) {
        Map<String, String> fields = new HashMap<>();
        XmlTag.forEach(file, tag -> {
            if (tag.starts()) {
                if (tag.name().equals("SEGMENT")) {
                    segments.add(new OemSegment(tag.line()));
                }
                if (tag.name().equals("METADATA") || tag.name().equals("STATEVECTOR")) {
                    fields.clear();
                }
            } else if (tag.name().equals("METADATA") && !segments.isEmpty()) {
                fields.forEach((key, value) -> segments.getLast().describe(key, value, tag.line()));
            } else if (tag.name().equals("STATEVECTOR") && !segments.isEmpty()) {
                segments.getLast()
                        .states()
                        .add(new Line(
                                file.name(),
                                tag.line().number(),
                                STATE.stream()
                                        .map(key -> fields.getOrDefault(key, ""))
                                        .collect(Collectors.joining(" "))));
            } else {
                fields.put(tag.name(), tag.text());
            }
        });
    }
}
