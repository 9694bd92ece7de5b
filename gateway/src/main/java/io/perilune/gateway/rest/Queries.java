package io.perilune.gateway.rest;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Json;
import io.perilune.common.message.PlainNames;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sets the fields of a request from the path and query of a URL. */
public final class Queries {

    private static final Set<FieldDescriptor.JavaType> SIMPLE = Set.of(
            FieldDescriptor.JavaType.STRING,
            FieldDescriptor.JavaType.INT,
            FieldDescriptor.JavaType.DOUBLE,
            FieldDescriptor.JavaType.BOOLEAN,
            FieldDescriptor.JavaType.ENUM);

    private Queries() {}

    /** The fields that a URL can hold. */
    static List<FieldDescriptor> fields(Descriptor type) {
        return type.getFields().stream()
                .filter(field -> isJson(field) || (!field.isRepeated() && SIMPLE.contains(field.getJavaType())))
                .toList();
    }

    /** A list of messages is written as a JSON array. */
    static boolean isJson(FieldDescriptor field) {
        return field.isRepeated() && !field.isMapField() && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
    }

    public static Message.Builder fill(Message.Builder request, Map<String, String> values) {
        List<FieldDescriptor> fields = fields(request.getDescriptorForType());
        List<String> names = fields.stream().map(FieldDescriptor::getName).toList();
        values.forEach((name, text) -> {
            if (!names.contains(name)) {
                throw new InvalidInputException(name, Names.unknown("query parameter", name, names));
            }
            FieldDescriptor field = fields.get(names.indexOf(name));
            Object value = isJson(field) ? list(request, field, text) : value(field, text);
            if (request.getAllFields().containsKey(field)
                    && !request.getField(field).equals(value)) {
                throw new InvalidInputException(name, "the URL and the body differ in `" + name + "`");
            }
            request.setField(field, value);
        });
        return request;
    }

    private static Object value(FieldDescriptor field, String text) {
        String name = field.getName();
        return switch (field.getJavaType()) {
            case INT -> {
                if (!text.matches("-?\\d{1,9}")) {
                    throw new InvalidInputException(
                            name, "`" + name + "` must be a whole number, not " + Names.quoted(text));
                }
                yield Integer.valueOf(text);
            }
            case BOOLEAN -> Fields.choice(name, "value", text, List.of("true", "false")) == 0;
            case DOUBLE -> {
                if (!text.matches("[-+]?(\\d{1,9}\\.?\\d*|\\.\\d+)")) {
                    throw new InvalidInputException(name, "`" + name + "` must be a number, not " + Names.quoted(text));
                }
                yield Double.valueOf(text);
            }
            case ENUM -> InvalidInputException.inField(name, () -> PlainNames.value(field.getEnumType(), text, name));
            default -> text;
        };
    }

    private static Object list(Message.Builder request, FieldDescriptor field, String text) {
        InputFile json = InputFile.of(field.getName(), "{\"" + field.getName() + "\": " + text + "}");
        return Json.read(json, request.getDefaultInstanceForType().newBuilderForType())
                .getField(field);
    }
}
