package io.perilune.observables.reduction;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the blocks of a SINEX file have in common. */
public final class SinexBlocks {

    private static final Pattern EPOCH = Pattern.compile("(\\d\\d|\\d{4}):(\\d{3}):(\\d{5})");

    private SinexBlocks() {}

    /** Those of the named block, without its comments. */
    public static List<Line> rows(InputFile file, String name) {
        List<Line> from = TextFile.lines(file).stream()
                .dropWhile(line -> !line.text().strip().equalsIgnoreCase("+" + name))
                .toList();
        List<Line> block = from.stream()
                .takeWhile(line -> !line.text().strip().equalsIgnoreCase("-" + name))
                .toList();
        if (block.size() == from.size()) {
            throw file.error(
                    from.isEmpty() ? "it has no " + name + " block of SINEX" : "it is cut short inside " + name);
        }
        return block.stream()
                .skip(1)
                .filter(line -> !line.text().startsWith("*"))
                .toList();
    }

    /** From a field of the line, as in {@code 04:001:43200}. */
    public static Epoch epoch(Line line, String text, TimeScale scale) {
        Matcher epoch = EPOCH.matcher(text);
        if (!epoch.matches() || Integer.parseInt(epoch.group(2)) == 0) {
            throw line.error("the epoch is not a year, day and second: " + Names.quoted(text));
        }
        int year = Integer.parseInt(epoch.group(1));
        int century = year > 50 ? 1900 : 2000;
        LocalDate day =
                LocalDate.of(year < 100 ? century + year : year, 1, 1).plusDays(Integer.parseInt(epoch.group(2)) - 1L);
        return Epoch.midnight(scale, Epoch.mjdOf(day)).plusSeconds(Integer.parseInt(epoch.group(3)));
    }
}
