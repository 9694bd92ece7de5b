package io.perilune.common;

import io.perilune.common.text.Names;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks the fields of a request, so that each refusal carries the path of the one at fault. */
public final class Fields {

    private Fields() {}

    /** Maps a repeated field. Bad input that names no field of its own is laid at {@code field[i]}. */
    public static <T, R> List<R> each(String field, List<T> elements, Function<T, R> work) {
        return IntStream.range(0, elements.size())
                .mapToObj(i -> InvalidInputException.inField(field + "[" + i + "]", () -> work.apply(elements.get(i))))
                .toList();
    }

    public static <T> void forEach(String field, List<T> elements, Consumer<T> work) {
        for (int i = 0; i < elements.size(); i++) {
            T element = elements.get(i);
            InvalidInputException.inField(field + "[" + i + "]", () -> {
                work.accept(element);
                return element;
            });
        }
    }

    /** The value of the named key, if it is between the bounds. */
    public static double within(double value, double least, double most, String key) {
        if (!(value >= least && value <= most)) {
            throw new InvalidInputException("`" + key + "` must be from " + Names.plain(least) + " to "
                    + Names.plain(most) + ", not " + Names.plain(value));
        }
        return value;
    }

    /** The place of a name among the choices. An empty name stands for the first. */
    public static int choice(String field, String what, String name, List<String> choices) {
        if (!name.isEmpty() && !choices.contains(name)) {
            throw new InvalidInputException(field, Names.unknown(what, name, choices));
        }
        return Math.max(choices.indexOf(name), 0);
    }
}
