package io.perilune.ephemeris.files;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads JPL's ASCII form: a header of numbered groups, and files of records that each start with their number and length. */
final class JplAsciiReader {

    private static final Pattern HEADER = Pattern.compile("(?is).{0,300}KSIZE=.*GROUP +1010.*");
    private static final Pattern DATA = Pattern.compile("(?is)\\s*\\d+ +\\d+\\s+0\\.\\d+[DE]\\+07\\s.*");
    private static final int LIBRATIONS = 12;

    private JplAsciiReader() {}

    static boolean isHeader(InputFile file) {
        return HEADER.matcher(TextFile.start(file)).matches();
    }

    static boolean isData(InputFile file) {
        return DATA.matcher(TextFile.start(file)).matches();
    }

    static Contents read(InputFile header, InputFile file) {
        List<Line> lines = TextFile.lines(header);
        List<Line> table = group(header, lines, 1050);
        if (table.size() != 3 || table.stream().anyMatch(row -> row.words().size() <= LIBRATIONS)) {
            throw table.getFirst().error("group 1050 must be three rows of at least 13 pointers");
        }
        List<JplRecords.Pointer> pointers = IntStream.rangeClosed(0, LIBRATIONS)
                .mapToObj(i -> {
                    int[] column = table.stream()
                            .mapToInt(row -> row.integer(row.words().get(i), "a pointer"))
                            .toArray();
                    return new JplRecords.Pointer(column[0], column[1], column[2], 3);
                })
                .toList();
        List<String> names = group(header, lines, 1040).stream()
                .flatMap(line -> line.words().stream())
                .map(name -> name.toUpperCase(Locale.ROOT))
                .toList();
        double[] values = group(header, lines, 1041).stream()
                .flatMapToDouble(JplAsciiReader::numbers)
                .toArray();
        ToDoubleFunction<String> constant = name -> {
            if (!names.contains(name) || names.indexOf(name) >= values.length) {
                throw header.error("the header lacks the constant " + name);
            }
            return values[names.indexOf(name)];
        };
        return records(file)
                .contents(
                        pointers,
                        pointers.get(LIBRATIONS),
                        table.getFirst().within(constant.applyAsDouble("EMRAT"), 81, 82, "EMRAT, in group 1041,"),
                        1,
                        false,
                        "DE" + (int) constant.applyAsDouble("DENUM"));
    }

    /** A record is padded with zeros to whole lines of three. */
    private static JplRecords records(InputFile file) {
        List<Line> lines = TextFile.lines(file);
        int words = lines.getFirst().integer(lines.getFirst().words().getLast(), "the length of a record");
        int linesEach = 1 + Math.ceilDiv(words, 3);
        if (words < 3 || lines.size() % linesEach != 0) {
            throw lines.getLast()
                    .error("the file is cut short or damaged: its lines are not whole records of " + words
                            + " numbers");
        }
        DoubleBuffer data = DoubleBuffer.allocate(3 * lines.size());
        for (int i = 0; i < lines.size(); i++) {
            double[] numbers = numbers(lines.get(i)).toArray();
            if (numbers.length != (i % linesEach == 0 ? 2 : 3)
                    || (numbers.length == 3 && !lines.get(i).text().matches(".*[-+]\\d\\d"))) {
                throw lines.get(i).error("the line is cut short or out of place");
            }
            if (numbers.length == 3) {
                data.put(numbers);
            }
        }
        return new JplRecords(
                file,
                data.flip(),
                3 * (linesEach - 1),
                data.get(0),
                data.get(1) - data.get(0),
                lines.size() / linesEach);
    }

    private static List<Line> group(InputFile header, List<Line> lines, int number) {
        List<Line> group = lines.stream()
                .dropWhile(line -> !line.text().matches("(?i) *GROUP +" + number))
                .skip(1)
                .takeWhile(line -> !line.words().getFirst().equalsIgnoreCase("GROUP"))
                .toList();
        if (group.isEmpty()) {
            throw header.error("the header is cut short or damaged: it lacks group " + number);
        }
        return group;
    }

    private static DoubleStream numbers(Line line) {
        return line.words().stream()
                .mapToDouble(word -> line.decimal(word.replace('D', 'E').replace('d', 'E'), "a value"));
    }
}
