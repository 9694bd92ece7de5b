package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MapEntry;
import com.google.protobuf.Message;
import io.perilune.common.SharedFiles;
import io.perilune.common.text.TextFile;
import io.perilune.gateway.rest.JobSchema;
import io.perilune.proto.estimator.v1.Job;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The reference of job keys, from the contracts' comments and an example of each key. */
final class JobKeyPage {

    private static final Pattern DEFAULT =
            Pattern.compile("\\s*(?:Absent|Empty) (?:for (?!a file that)|(?=to ))(.*?)\\.(?=\\s|$)");

    private final JsonObject schema = new JsonObject(JobSchema.text()).getJsonObject("$defs");
    private final Map<Descriptor, String> sections = new HashMap<>();
    private final Queue<Message> waiting = new ArrayDeque<>();

    static String text() {
        Markdown page = new Markdown("Job keys", "the contracts in proto/", """
                This page lists every key that a [job file](../jobs.md#a-job-file) can hold. A key with no default is either needed,
                or adds nothing when it is left out. The examples show each key's form, and do not make one job together.""");
        JobKeyPage keys = new JobKeyPage();
        keys.section(
                Jobs.parse(TextFile.text(
                        Inputs.read(SharedFiles.PROJECT.resolve("cli/src/test/resources/every-key.yaml")))),
                "The top level");
        while (!keys.waiting.isEmpty()) {
            Message example = keys.waiting.remove();
            page.paragraph("## " + keys.sections.get(example.getDescriptorForType()));
            page.table(
                    List.of("Key", "Meaning", "Default", "Example"),
                    example.getDescriptorForType().getFields().stream()
                            .map(field -> keys.row(example, field))
                            .toList());
        }
        return page.toString();
    }

    /** Keys of one type share the section of the first of them. */
    private String section(Message example, String title) {
        return sections.computeIfAbsent(example.getDescriptorForType(), _ -> {
            waiting.add(example);
            return title;
        });
    }

    private List<String> row(Message example, FieldDescriptor field) {
        assertThat(example.getAllFields())
                .as("the keys that every-key.yaml has an example of")
                .containsKey(field);
        String comment = schema.getJsonObject(field.getContainingType().getFullName())
                .getJsonObject("properties")
                .getJsonObject(field.getName())
                .getString("description")
                .replace('\n', ' ');
        Matcher stated = DEFAULT.matcher(comment);
        String fallback = field.getJavaType() == FieldDescriptor.JavaType.BOOLEAN ? "false" : "";
        if (stated.find()) {
            fallback = stated.group(1).replaceFirst("^to ", "");
        } else if (!field.hasPresence() && comment.matches(".*\\b0 for .*")) {
            fallback = "0";
        }
        return List.of(Markdown.code(field.getName()), stated.replaceFirst(""), fallback, example(example, field));
    }

    private String example(Message example, FieldDescriptor field) {
        Object value = example.getField(field);
        if (field.isMapField() || field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
            return Markdown.code(
                    field.isMapField()
                            ? ((List<?>) value)
                                    .stream().map(JobKeyPage::yaml).collect(Collectors.joining(", ", "{", "}"))
                            : yaml(value));
        }
        String within = sections.get(example.getDescriptorForType());
        String title = section(
                (Message) (field.isRepeated() ? ((List<?>) value).getFirst() : value),
                (example instanceof Job ? "" : within + ".") + field.getName());
        return (field.isRepeated() ? "A list, each with the keys of [" : "The keys of [") + title + "](#"
                + title.replace(".", "") + ")";
    }

    private static String yaml(Object value) {
        return switch (value) {
            case Double number ->
                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
            case List<?> list -> list.stream().map(JobKeyPage::yaml).toList().toString();
            case MapEntry<?, ?> entry -> entry.getKey() + ": " + yaml(entry.getValue());
            default -> value.toString();
        };
    }
}
