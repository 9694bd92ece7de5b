package io.perilune.common.message;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.proto.estimator.v1.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The patterns of the files that a job names, by the path of the key that names each.
 *
 * <p>A key names files if it is text and is called {@code file} or {@code files}, or ends in {@code _file} or {@code _files}.
 * A new one therefore needs no code here. An option in the contracts would say this more plainly, but it would make every
 * client that compiles them need {@code descriptor.proto}.
 */
public record JobFiles(Map<String, String> byField) {

    /** The limb's profile is the one key that was released under another kind of name. */
    private static final Pattern KEY = Pattern.compile("(\\w+_)?files?|limb_profile");

    public static JobFiles of(Job job) {
        Map<String, String> named = new LinkedHashMap<>();
        collect(job, "", named);
        return new JobFiles(named);
    }

    /** Those under any of these keys, such as {@code model} or {@code reduction.stations}. */
    public JobFiles under(String... keys) {
        Map<String, String> some = new LinkedHashMap<>(byField);
        some.keySet().removeIf(field -> Stream.of(keys).noneMatch(field::startsWith));
        return new JobFiles(some);
    }

    /** Only those that the parameters and their partial derivatives come from. */
    public JobFiles ofParameters() {
        return under("model", "ephemeris_files", "reduction.stations");
    }

    public List<String> patterns() {
        return List.copyOf(byField.values());
    }

    /** Bad input is laid at the pattern's field. */
    public void forEach(Consumer<String> work) {
        byField.forEach((field, pattern) -> InvalidInputException.inField(field, () -> {
            work.accept(pattern);
            return pattern;
        }));
    }

    private static void collect(Message message, String prefix, Map<String, String> named) {
        for (Map.Entry<FieldDescriptor, Object> entry : message.getAllFields().entrySet()) {
            FieldDescriptor field = entry.getKey();
            List<?> values = field.isMapField()
                    ? List.of()
                    : field.isRepeated() ? (List<?>) entry.getValue() : List.of(entry.getValue());
            for (int i = 0; i < values.size(); i++) {
                String path = prefix + field.getName() + (field.isRepeated() ? "[" + i + "]" : "");
                if (values.get(i) instanceof Message inner) {
                    collect(inner, path + ".", named);
                } else if (values.get(i) instanceof String pattern
                        && KEY.matcher(field.getName()).matches()) {
                    named.put(path, pattern);
                }
            }
        }
    }
}
