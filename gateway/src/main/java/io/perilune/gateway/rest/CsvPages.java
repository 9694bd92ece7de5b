package io.perilune.gateway.rest;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the rows of a question's answers as one CSV, a page after another. Their texts are the service's own, and safe in a cell. */
final class CsvPages {

    static final String TYPE = "text/csv";

    private List<FieldDescriptor> columns = List.of();

    /** The first page starts with the header. An optional field is a column only if the first row has it. */
    String text(Message answer) {
        FieldDescriptor field = answer.getDescriptorForType().findFieldByName("rows");
        List<Message> rows = ((List<?>) answer.getField(field))
                .stream().map(Message.class::cast).toList();
        StringBuilder text = new StringBuilder();
        if (columns.isEmpty()) {
            columns = field.getMessageType().getFields().stream()
                    .filter(column -> !column.hasPresence()
                            || (!rows.isEmpty() && rows.getFirst().hasField(column)))
                    .toList();
            text.append(line(FieldDescriptor::getName));
        }
        rows.forEach(row -> text.append(line(column -> row.getField(column) instanceof Double number
                ? BigDecimal.valueOf(number).toPlainString()
                : row.getField(column).toString())));
        return text.toString();
    }

    /** What a CSV cannot hold goes into these headers, each as JSON in ASCII. */
    static Map<String, String> headers(Message answer) {
        return Map.of(
                "Perilune-Model",
                ascii(answer, "model"),
                "Perilune-EOP",
                ascii(answer, "eop"),
                "Perilune-Warnings",
                ascii(answer, "warnings"));
    }

    /** Empty after the last page. */
    static String nextToken(Message answer) {
        FieldDescriptor token = answer.getDescriptorForType().findFieldByName("next_page_token");
        return token == null ? "" : (String) answer.getField(token);
    }

    private String line(Function<FieldDescriptor, String> cell) {
        return columns.stream().map(cell).collect(Collectors.joining(",", "", "\n"));
    }

    private static String ascii(Message answer, String name) {
        return io.vertx.core.json.Json.encode(
                        answer.getField(answer.getDescriptorForType().findFieldByName(name)))
                .chars()
                .mapToObj(c -> c < Byte.MAX_VALUE ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
                .collect(Collectors.joining());
    }
}
