package io.perilune.observables.files;

import io.perilune.common.text.Cells;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads a table of a station's displacement against time: a CSV, or columns with spaces between them. Columns of other names are passed over. */
public final class LoadingTable {

    /** No loading comes near this, so a larger number is in another unit. */
    private static final double LARGEST_M = 0.2;

    private LoadingTable() {}

    /**
     * Gives the displacement up, east and north in metres, by the modified Julian date.
     *
     * @param columns their names in order, or none for a file that has them as its header
     * @param site the rows to take, if the file has a column of that name
     */
    public static NavigableMap<Double, Vector3D> read(InputFile file, List<String> columns, String site, Flaws flaws) {
        List<Line> lines = new ArrayList<>(TextFile.withoutTitle(
                TextFile.lines(file).stream()
                        .filter(line -> !line.isComment() && !line.text().startsWith("!"))
                        .toList(),
                text -> !columns.isEmpty() || text.matches("(?i).*\\bup(_m+)?\\b.*"),
                flaws));
        if (!lines.isEmpty() && !columns.isEmpty()) {
            String separator = Stream.of(";", "\t", ",")
                    .filter(lines.getFirst().text()::contains)
                    .findFirst()
                    .orElse(" ");
            lines.addFirst(new Line(file.name(), 0, String.join(separator, columns)));
        }
        NavigableMap<Double, Vector3D> byMjd = new TreeMap<>();
        if (!lines.isEmpty()) {
            boolean spaced = lines.getFirst().text().matches("[^,;\t]*");
            Cells.forEach(
                    lines.stream()
                            .map(line -> spaced
                                    ? new Line(line.file(), line.number(), String.join(";", line.words()))
                                    : line)
                            .toList(),
                    flaws,
                    _ -> {},
                    cells -> add(cells, site, byMjd));
        }
        if (byMjd.size() < 2) {
            throw flaws.refusal(
                    file, "it needs at least two rows" + (site.isEmpty() ? "" : " of site " + Names.quoted(site)));
        }
        return byMjd;
    }

    private static void add(Cells cells, String site, NavigableMap<Double, Vector3D> byMjd) {
        if (site.isEmpty() != cells.optional("site").isEmpty()) {
            throw cells.line()
                    .error(
                            site.isEmpty()
                                    ? "the file has a column `site`; name the one to take as `site` in the job"
                                    : "`site` is missing");
        }
        if (cells.optional("site").equalsIgnoreCase(site)) {
            if (cells.optional("time").isEmpty() == cells.optional("mjd").isEmpty()) {
                throw cells.line()
                        .error(
                                "a row needs either a `time` or an `mjd`; if the file has no header, name its `columns` in the job");
            }
            double mjd = cells.optional("time").isEmpty()
                    ? cells.number("mjd", 15_020, 88_069)
                    : cells.line()
                            .locate(() -> TimeText.parse(cells.text("time"), TimeScale.UTC)
                                    .modifiedJulianDate());
            Vector3D metres = new Vector3D(metres(cells, "up"), metres(cells, "east"), metres(cells, "north"));
            Vector3D earlier = byMjd.put(mjd, metres);
            if (earlier != null && !earlier.equals(metres)) {
                throw cells.line()
                        .error("an earlier row has the same time and other values")
                        .asAmbiguous();
            }
        }
    }

    private static double metres(Cells cells, String way) {
        if (cells.optional(way + "_m").isEmpty() == cells.optional(way + "_mm").isEmpty()) {
            throw cells.line().error("a row needs either `" + way + "_m` or `" + way + "_mm`");
        }
        String column = way + (cells.optional(way + "_m").isEmpty() ? "_mm" : "_m");
        double perMetre = column.endsWith("_mm") ? 1000 : 1;
        double value = cells.number(column, -Double.MAX_VALUE, Double.MAX_VALUE);
        if (Math.abs(value) > perMetre * LARGEST_M) {
            throw cells.line()
                    .error("`" + column + "` is " + Names.plain(value)
                            + ", which is too large for loading; the file may be in another unit")
                    .asAmbiguous();
        }
        return value / perMetre;
    }
}
