package io.perilune.observables.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.XmlTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keywords of a CCSDS tracking data message, in either of its forms. Those of the XML form are given as in the text form. */
final class TdmFields {

    /** A keyword in upper case, with its value: for data, the time and the number. A garbled line has an empty keyword. */
    record Field(Line line, String key, String value) {
        void requireKeyword() {
            if (key.isEmpty()) {
                throw line.error("the line is not of the form KEYWORD = value");
            }
        }
    }

    private static final Pattern KEYWORD =
            Pattern.compile("\\s*(?:(COMMENT)\\b\\s*=?|(\\w+)\\s*(?:=|$))(.*)", Pattern.CASE_INSENSITIVE);
    private static final Map<String, String> BLOCKS = Map.of("METADATA", "META", "DATA", "DATA");
    private static final Set<String> CONTAINERS = Set.of("TDM", "HEADER", "BODY", "SEGMENT", "OBSERVATION");

    private TdmFields() {}

    static List<Field> ofText(List<Line> lines) {
        return lines.stream()
                .filter(line -> !line.isComment())
                .map(line -> {
                    Matcher match = KEYWORD.matcher(line.text());
                    if (!match.matches()) {
                        return new Field(line, "", line.text());
                    }
                    return new Field(
                            line,
                            Objects.requireNonNullElse(match.group(2), "COMMENT")
                                    .toUpperCase(Locale.ROOT),
                            match.group(3).strip());
                })
                .toList();
    }

    static List<Field> ofXml(InputFile file) {
        List<Field> fields = new ArrayList<>();
        StringBuilder epoch = new StringBuilder();
        XmlTag.forEach(file, tag -> {
            if (fields.isEmpty()) {
                if (!tag.name().equals("TDM")) {
                    throw tag.line()
                            .error("it is XML of " + Names.quoted(tag.name().toLowerCase(Locale.ROOT))
                                    + ", and only a TDM holds observations");
                }
                fields.add(
                        new Field(tag.line(), "CCSDS_TDM_VERS", tag.attributes().getOrDefault("version", "")));
            } else if (BLOCKS.containsKey(tag.name())) {
                fields.add(new Field(tag.line(), BLOCKS.get(tag.name()) + (tag.starts() ? "_START" : "_STOP"), ""));
            } else if (CONTAINERS.contains(tag.name())) {
                epoch.setLength(0);
            } else if (!tag.starts() && tag.name().equals("EPOCH")) {
                epoch.replace(0, epoch.length(), tag.text() + " ");
            } else if (!tag.starts()) {
                fields.add(new Field(tag.line(), tag.name(), epoch + tag.text()));
            }
        });
        return fields;
    }
}
