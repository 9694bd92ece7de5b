package io.perilune.common.text;

import com.google.common.base.Splitter;
import io.perilune.common.Fields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** One row of a CSV file, by the names in its header. It notes which cells have been read. */
public final class Cells {

    private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Digits in threes, with one mark between them and another before any decimals. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' \\u202F])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d+)?");

    private final Line line;
    private final Map<String, String> byName;
    private final Set<String> read = new HashSet<>();

    public Cells(Line line, Map<String, String> byName) {
        this.line = line;
        this.byName = byName;
    }

    /** Gives each row that is not empty. The header decides the separator: a comma, a semicolon, a tab or a bar. */
    public static void forEach(List<Line> lines, Flaws flaws, Consumer<Line> comments, Consumer<Cells> rows) {
        Line top = lines.stream().filter(line -> !line.isComment()).findFirst().orElseThrow();
        char separator = Stream.of(',', ';', '\t', '|')
                .max(Comparator.comparingLong(
                        mark -> top.text().chars().filter(c -> c == mark).count()))
                .orElseThrow();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setTrim(true)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        List<String> header = split(top, format).stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replace(' ', '_'))
                .toList();
        for (Line line : lines) {
            if (line.isComment()) {
                comments.accept(line);
            } else if (!line.text().equals(top.text())) {
                flaws.attempt(line, () -> of(line, header, format).ifPresent(rows));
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

    /** The columns of its filled cells that nothing has read. */
    public List<String> unread() {
        return byName.keySet().stream()
                .filter(name -> !byName.getOrDefault(name, "").isEmpty() && !read.contains(name))
                .toList();
    }

    /** The columns that have been asked for. */
    public List<String> asked() {
        return read.stream().sorted().toList();
    }

    /** Its filled cells, by their columns. */
    public Map<String, String> filled() {
        return byName;
    }

    /** The cell with a decimal point, where it may have a comma. */
    private String withPoint(String name) {
        String cell = optional(name).replace('−', '-');
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches() && !THOUSANDS.matcher(cell).matches()) {
            return cell.replace(grouped.group(1), "").replace(',', '.');
        }
        if (THOUSANDS.matcher(cell).matches()) {
            String otherMark = cell.contains(",") ? "." : ",";
            if (byName.values().stream()
                    .anyMatch(other ->
                            other.contains(otherMark) && FRACTION.matcher(other).matches())) {
                throw line.error("`" + name + "` is ambiguous: the row has both decimal points and decimal commas, so "
                                + Names.quoted(cell) + " may be thousands")
                        .asAmbiguous();
            }
        }
        return cell.indexOf(',') >= 0 && FRACTION.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    private static Optional<Cells> of(Line line, List<String> header, CSVFormat format) {
        List<String> cells = split(line, format);
        if (cells.stream().allMatch(String::isEmpty)) {
            return Optional.empty();
        }
        // Trailing tabs do not survive an editor, and a spreadsheet may add empty columns.
        boolean fits = cells.size() < header.size()
                ? format.getDelimiterString().equals("\t")
                : cells.stream().skip(header.size()).allMatch(String::isEmpty);
        if (!fits) {
            throw line.error("the row has " + cells.size() + " cells, and the header has " + header.size());
        }
        Map<String, String> byName = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty() && byName.put(header.get(i), cells.get(i)) != null) {
                throw line.error("two columns are named " + Names.quoted(header.get(i)))
                        .asAmbiguous();
            }
        }
        return Optional.of(new Cells(line, byName));
    }

    private static List<String> split(Line line, CSVFormat format) {
        if (line.text().indexOf('"') < 0) {
            // Far quicker than a parser for each line.
            return Splitter.on(format.getDelimiterString()).trimResults().splitToList(line.text());
        }
        try (CSVParser parser = CSVParser.parse(line.text(), format)) {
            return parser.getRecords().getFirst().toList();
        } catch (IOException | UncheckedIOException e) {
            throw line.error("a quotation mark is not closed, or is followed by more than a separator");
        }
    }
}
