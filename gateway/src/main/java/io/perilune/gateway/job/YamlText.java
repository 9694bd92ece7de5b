package io.perilune.gateway.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes a message as {@link YamlFile} reads it. */
public final class YamlText {
    private YamlText() {}

    public static String of(Message message) {
        DumperOptions options = new DumperOptions();
        options.setWidth(120);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        return new Yaml(options).dump(plain(message));
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(YamlText::plain).collect(Collectors.toCollection(ArrayList::new));
        }
        if (!(value instanceof Message message)) {
            return value;
        }
        Map<String, Object> keys = new LinkedHashMap<>();
        message.getAllFields()
                .forEach((field, inner) ->
                        keys.put(field.getName(), field.isMapField() ? map((List<?>) inner, field) : plain(inner)));
        return keys;
    }

    private static Map<String, Object> map(List<?> entries, FieldDescriptor field) {
        List<FieldDescriptor> parts = field.getMessageType().getFields();
        Map<String, Object> map = new TreeMap<>();
        entries.stream()
                .map(Message.class::cast)
                .forEach(
                        entry -> map.put(entry.getField(parts.get(0)).toString(), plain(entry.getField(parts.get(1)))));
        return map;
    }
}
