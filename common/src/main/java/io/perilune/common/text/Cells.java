package io.perilune.common.text;

import io.perilune.common.Fields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** One row of a CSV file, by the names in its header. It notes which cells have been read. */
public final class Cells {

    private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Line line;
    private final Map<String, String> byName;
    private final Set<String> read = new HashSet<>();

    public Cells(Line line, Map<String, String> byName) {
        this.line = line;
        this.byName = byName;
    }

    /** Gives each row that is not empty. The header decides the separator: a comma, a semicolon or a tab. */
    public static void forEach(List<Line> lines, Consumer<Line> comments, Consumer<Cells> rows) {
        Line top = lines.stream().filter(line -> !line.isComment()).findFirst().orElseThrow();
        char separator = Stream.of(',', ';', '\t')
                .filter(c -> top.text().indexOf(c) >= 0)
                .findFirst()
                .orElse(',');
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setTrim(true)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        List<String> header = split(top, format).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        for (Line line : lines) {
            List<String> cells = line.isComment() ? List.of() : split(line, format);
            if (line.isComment()) {
                comments.accept(line);
            } else if (!cells.stream().allMatch(String::isEmpty) && !line.text().equals(top.text())) {
                // Trailing tabs do not survive an editor.
                if (cells.size() != header.size() && !(separator == '\t' && cells.size() < header.size())) {
                    throw line.error("the row has " + cells.size() + " cells, and the header has " + header.size());
                }
                rows.accept(of(line, header, cells));
            }
        }
    }

    public Line line() {
        return line;
    }

    /** Empty if the column or the cell is. */
    public String optional(String name) {
        read.add(name);
        return byName.getOrDefault(name, "");
    }

    public String text(String name) {
        if (optional(name).isEmpty()) {
            throw line.error("`" + name + "` is missing");
        }
        return optional(name);
    }

    public double number(String name, double least, double most) {
        return line.within(line.decimal(withPoint(name), "`" + name + "`"), least, most, "`" + name + "`");
    }

    public double number(String name, double least, double most, double ifEmpty) {
        return optional(name).isEmpty() ? ifEmpty : number(name, least, most);
    }

    /** Degrees, from a decimal or a sexagesimal cell. */
    public double angle(String name, double least, double most, boolean rightAscension) {
        return line.within(
                Angles.degrees(withPoint(name), rightAscension, line, "`" + name + "`"), least, most, "`" + name + "`");
    }

    /** The place of the cell among the choices. An empty one stands for the first. */
    public int choice(String name, List<String> choices) {
        return line.locate(
                () -> Fields.choice("", "`" + name + "`", optional(name).toLowerCase(Locale.ROOT), choices));
    }

    /** Refuses a filled cell that nothing has read. */
    public void requireAllRead(String kind) {
        byName.forEach((name, cell) -> {
            if (!cell.isEmpty() && !read.contains(name)) {
                throw line.error(
                        "the column " + Names.quoted(name) + " means nothing for a " + kind + ", whose columns are "
                                + Names.list(read.stream().sorted().toList()));
            }
        });
    }

    /** The cell with a decimal point, where it may have a comma. */
    private String withPoint(String name) {
        String cell = optional(name);
        if (THOUSANDS.matcher(cell).matches()) {
            String otherMark = cell.contains(",") ? "." : ",";
            if (byName.values().stream()
                    .anyMatch(other ->
                            other.contains(otherMark) && FRACTION.matcher(other).matches())) {
                throw line.error("`" + name + "` is ambiguous: the row has both decimal points and decimal commas, so "
                        + Names.quoted(cell) + " may be thousands");
            }
        }
        return cell.indexOf(',') >= 0 && FRACTION.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    private static Cells of(Line line, List<String> header, List<String> cells) {
        Map<String, String> byName = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty() && byName.put(header.get(i), cells.get(i)) != null) {
                throw line.error("two columns are named " + Names.quoted(header.get(i)));
            }
        }
        return new Cells(line, byName);
    }

    private static List<String> split(Line line, CSVFormat format) {
        if (line.text().indexOf('"') < 0) {
            // Far quicker than a parser for each line.
            return Stream.of(line.text().split(format.getDelimiterString(), -1))
                    .map(String::strip)
                    .toList();
        }
        try (CSVParser parser = CSVParser.parse(line.text(), format)) {
            return parser.getRecords().getFirst().toList();
        } catch (IOException | UncheckedIOException e) {
            throw line.error("a quotation mark is not closed, or is followed by more than a separator");
        }
    }
}
