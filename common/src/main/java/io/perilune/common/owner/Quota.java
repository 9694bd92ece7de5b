package io.perilune.common.owner;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of one thing each owner may have. Its setting is a list such as {@code 10,alice=40}, in which the bare number is for
 * every owner that is not named. The shared owner has a limit only if it is named, since its programs were written without any.
 */
public record Quota(long usual, Map<String, Long> byOwner) {
    /** So large that nothing reaches it, and so small that a megabyte times it is still a long. */
    public static final long NONE = 1L << 40;

    private static final Pattern ENTRY = Pattern.compile("(?:([^=]+)=)?([1-9]\\d{0,8})");

    /** What there are quotas of, each with its usual size. docs/owners.md explains them. */
    public enum Of {
        FITS(10),
        RUNNING_FITS(1),
        STREAMS(16),
        CALLS(64),
        CALLS_PER_SECOND(200),
        STORAGE_MB(2048);

        private final long usual;

        Of(long usual) {
            this.usual = usual;
        }

        public String setting() {
            return "perilune.quota." + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Quota parse(Of kind, List<String> entries) {
        Map<String, Long> limits = new HashMap<>();
        for (String entry : entries) {
            Matcher parts = ENTRY.matcher(entry);
            if (!parts.matches()) {
                throw new InvalidInputException("the setting " + kind.setting() + " has " + Names.quoted(entry)
                        + "; give a whole number from 1, and any exceptions, as in 10,alice=40");
            }
            if (limits.put(Objects.requireNonNullElse(parts.group(1), ""), Long.parseLong(parts.group(2))) != null) {
                throw new InvalidInputException(
                        "the setting " + kind.setting() + " gives a second limit in " + Names.quoted(entry));
            }
        }
        return new Quota(limits.getOrDefault("", kind.usual), Map.copyOf(limits));
    }

    public long of(Owner owner) {
        return byOwner.getOrDefault(owner.name(), owner.isShared() ? NONE : usual);
    }
}
