package io.perilune.gateway.rest;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Json;
import io.perilune.common.message.Messages;
import io.perilune.common.message.PlainNames;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.type.v1.Instant;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lets a JSON body give an instant as text, and an enum's value by its plain name. A time is UTC unless it names a scale. */
public final class PlainJson {

    private PlainJson() {}

    /** In Protobuf's own form. What is not a JSON object is left for Protobuf's parser to refuse. */
    public static InputFile restated(InputFile body, Descriptor type) {
        JsonObject json;
        try {
            json = new JsonObject(TextFile.text(body));
        } catch (DecodeException e) {
            return body;
        }
        Object plain = message(json.getMap(), type, "");
        return plain.equals(json.getMap()) ? body : InputFile.of(body.name(), io.vertx.core.json.Json.encode(plain));
    }

    private static Object message(Map<?, ?> fields, Descriptor type, String path) {
        Map<Object, Object> restated = new LinkedHashMap<>(fields);
        for (FieldDescriptor field : type.getFields()) {
            for (String key : List.of(field.getName(), field.getJsonName())) {
                restated.computeIfPresent(
                        key, (_, value) -> field.isMapField() ? value : value(value, field, path + field.getName()));
            }
        }
        return restated;
    }

    private static Object value(Object value, FieldDescriptor field, String path) {
        boolean nested = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
        return switch (value) {
            case List<?> items
            when items.stream().allMatch(Objects::nonNull) ->
                items.stream().map(item -> value(item, field, path)).toList();
            case Map<?, ?> fields when nested -> message(fields, field.getMessageType(), path + ".");
            case String text
            when nested && field.getMessageType().equals(Instant.getDescriptor()) ->
                new JsonObject(Json.oneLine(Messages.of(
                                InvalidInputException.inField(path, () -> TimeText.parse(text, TimeScale.UTC)))))
                        .getMap();
            case String text
            when field.getJavaType() == FieldDescriptor.JavaType.ENUM && !text.matches("\\d+") ->
                InvalidInputException.inField(path, () -> PlainNames.value(field.getEnumType(), text, field.getName()))
                        .getName();
            default -> value;
        };
    }
}
