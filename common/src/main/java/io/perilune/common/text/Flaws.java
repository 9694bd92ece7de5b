package io.perilune.common.text;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import io.perilune.common.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The one policy for imperfect files. A flaw that loses nothing is passed over with a warning. A row that cannot be used is
 * left out, named and counted. What could mean two things is refused. Not thread-safe.
 */
public final class Flaws {
    private static final Pattern PLACE = Pattern.compile("(.*):(\\d{1,9})", Pattern.DOTALL);

    /** What differs between rows that have the same kind of flaw. */
    private static final Pattern PARTICULARS = Pattern.compile("[-+]?\\d[\\d.]*");

    private static final int MAX_WARNINGS = 50;

    /** A row by its file and line, or a whole file by its name. */
    public record LeftOut(String source, String reason) {}

    private final boolean strict;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<LeftOut> leftOut = new LinkedHashSet<>();

    /** If it is strict, it refuses the first flaw of any kind. */
    public Flaws(boolean strict) {
        this.strict = strict;
    }

    /** A flaw that loses nothing. The warning starts with its place. */
    public void passOver(String warning) {
        if (strict) {
            throw new InvalidInputException(warning + "; a strict reading refuses that");
        }
        notes.add(warning);
    }

    public void leaveOut(String source, InvalidInputException cause) {
        if (strict || cause.isAmbiguous()) {
            throw cause;
        }
        String reason = cause.reason();
        leftOut.add(
                new LeftOut(source, reason.startsWith(source + ": ") ? reason.substring(source.length() + 2) : reason));
    }

    /** The result of reading a line, unless that is left out. */
    public <T> Optional<T> row(Line line, Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (InvalidInputException e) {
            // The cause may lie in another line of the file, such as a header, which it then names.
            leaveOut(line.place(), e.reason().startsWith(line.file() + ":") ? e : e.at(line.place()));
            return Optional.empty();
        }
    }

    /** The same, for work that keeps its own result. */
    public void attempt(Line line, Runnable read) {
        var _ = row(line, () -> {
            read.run();
            return line;
        });
    }

    public List<LeftOut> leftOut() {
        return List.copyOf(leftOut);
    }

    /** For when nothing is left to use. It gives the first cause, which is usually that of all. */
    public InvalidInputException refusal(Supplier<InvalidInputException> ifNoneWasLeftOut) {
        return refusal(leftOut(), ifNoneWasLeftOut);
    }

    public static InvalidInputException refusal(List<LeftOut> rows, Supplier<InvalidInputException> ifNone) {
        return rows.isEmpty()
                ? ifNone.get()
                : new InvalidInputException(rows.getFirst().source + ": " + rows.getFirst().reason
                        + (rows.size() > 1 ? "; no other row can be used either" : ""));
    }

    public List<String> warnings() {
        return Stream.concat(shortened(List.copyOf(notes)).stream(), warnings(leftOut()).stream())
                .toList();
    }

    /** One for each kind of flaw in each file, with the line of every row that has it. */
    public static List<String> warnings(List<LeftOut> rows) {
        return shortened(rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(
                                PLACE.matcher(row.source).replaceFirst("$1"),
                                PARTICULARS.matcher(row.reason).replaceAll("#")),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Flaws::warning)
                .toList());
    }

    private static String warning(List<LeftOut> alike) {
        LeftOut first = alike.getFirst();
        if (alike.size() == 1) {
            return first.source + " is left out: " + first.reason;
        }
        RangeSet<Integer> lines = TreeRangeSet.create();
        alike.stream()
                .map(row -> PLACE.matcher(row.source))
                .filter(Matcher::matches)
                .map(place -> Integer.valueOf(place.group(2)))
                .forEach(line -> lines.add(Range.closedOpen(line, line + 1)));
        return alike.size() + " are left out, at " + PLACE.matcher(first.source).replaceFirst("$1") + ":"
                + lines.asRanges().stream()
                        .map(run -> run.lowerEndpoint()
                                + (run.upperEndpoint() - run.lowerEndpoint() > 1
                                        ? "-" + (run.upperEndpoint() - 1)
                                        : ""))
                        .collect(Collectors.joining(", "))
                + ". The first: " + first.reason;
    }

    private static List<String> shortened(List<String> warnings) {
        return warnings.size() <= MAX_WARNINGS
                ? warnings
                : Stream.concat(
                                warnings.stream().limit(MAX_WARNINGS),
                                Stream.of("there are " + (warnings.size() - MAX_WARNINGS) + " more such warnings"))
                        .toList();
    }

    /** The same, among the rows of one file. */
    public InvalidInputException refusal(InputFile file, String ifNoneWasLeftOut) {
        return refusal(
                leftOut.stream()
                        .filter(row -> row.source.startsWith(file.name() + ":"))
                        .toList(),
                () -> file.error(ifNoneWasLeftOut));
    }
}
