package io.perilune.common.time;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Steps of time as text, as in {@code 30s}, {@code 15m}, {@code 6h} or {@code 1d}. */
public final class Steps {

    private static final Pattern STEP = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,9})?) ?(s|m|min|h|d)?");

    private Steps() {}

    /** A refusal calls it by that name. */
    public static int seconds(String step, String name) {
        Matcher parts = STEP.matcher(step.strip());
        double seconds = !parts.matches()
                ? 0
                : new BigDecimal(parts.group(1))
                        .multiply(BigDecimal.valueOf(
                                switch (Objects.requireNonNullElse(parts.group(2), "s")
                                        .toLowerCase(Locale.ROOT)) {
                                    case "d" -> 86_400;
                                    case "h" -> 3600;
                                    case "s" -> 1;
                                    default -> 60;
                                }))
                        .doubleValue();
        if (seconds < 1 || seconds != (int) seconds) {
            throw new InvalidInputException(name + " " + Names.quoted(step)
                    + " is not a whole number of seconds, written as in 30s, 15m, 6h or 1d");
        }
        return (int) seconds;
    }
}
