package io.perilune.timescale.scales;

import io.perilune.common.text.Cells;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.XmlTag;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.timescale.rotation.DeltaTPrime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The forms of EOP whose columns have names: the IERS's CSV and XML, CelesTrak's CSV, and what a spreadsheet makes of them. */
final class EopTable {
    private static final Pattern HEADER =
            Pattern.compile("(?i)(?=.{1,2000}$)(?=.*\\b(mjd|date|year)\\b)(?=.*[,;\\t|] ?\"?UT1 ?[-_]? ?UTC).*");
    private static final Pattern UNIT = Pattern.compile("(_a|[ _](arcsec|mas|m?s)| ?[(\\[].*)$");
    private static final Map<String, String> SYNONYMS = Map.of(
            "xpole",
            "x",
            "pmx",
            "x",
            "xp",
            "x",
            "ypole",
            "y",
            "pmy",
            "y",
            "yp",
            "y",
            "depsilon",
            "deps",
            "dx2000a",
            "dx",
            "dy2000a",
            "dy",
            "datatype",
            "type");
    private static final Set<String> FORECAST = Set.of("p", "prediction", "predicted");

    // The CSV states no units, and its products differ. No true value in arcseconds is as large as these, and none in
    // thousandths as small.
    private static final double POLE_LIMIT = 1.5;
    private static final double DX_LIMIT = 0.01;
    private static final double DPSI_LIMIT = 0.5;

    /** The first cell of each plain name. */
    private record Named(Line line, Map<String, String> cells) {
        String get(String name) {
            String cell = cells.getOrDefault(name, "");
            return (name.equals("mjd") ? cell.replaceFirst("^(\\d\\d)\\D(\\d{3})", "$1$2") : cell).replace(',', '.');
        }
    }

    private EopTable() {}

    static boolean isHeader(String line) {
        return HEADER.matcher(line).matches();
    }

    static EopFile ofCsv(List<Line> lines, Flaws flaws) {
        List<Line> table = new ArrayList<>(lines);
        table.set(0, numbered(lines.getFirst()));
        List<Named> rows = new ArrayList<>();
        Map<String, String> plain = new HashMap<>();
        Cells.forEach(
                table.stream()
                        .filter(line -> line.number() == lines.getFirst().number() || !isHeader(line.text()))
                        .toList(),
                flaws,
                _ -> {},
                cells -> {
                    Map<String, String> named = new HashMap<>();
                    cells.filled()
                            .forEach((name, cell) ->
                                    named.putIfAbsent(plain.computeIfAbsent(name, EopTable::plain), cell));
                    rows.add(new Named(cells.line(), named));
                });
        String header = lines.getFirst().text().toLowerCase(Locale.ROOT);
        return of(
                rows,
                header.contains("bulb/")
                        ? EopFile.Product.FINALS
                        : header.contains("x_rate") ? EopFile.Product.C04 : EopFile.Product.OTHER,
                flaws);
    }

    static EopFile ofXml(InputFile file, Flaws flaws) {
        List<Named> rows = new ArrayList<>();
        XmlTag.forEach(file, tag -> {
            if (tag.starts() && tag.name().equals("TIMESERIES")) {
                rows.add(new Named(tag.line(), new HashMap<>()));
            } else if (!rows.isEmpty() && tag.starts() && List.of("POLE", "UT").contains(tag.name())) {
                rows.getLast().cells.putIfAbsent("type", tag.attributes().getOrDefault("type", ""));
            } else if (!rows.isEmpty() && !tag.starts() && !tag.text().isEmpty()) {
                rows.getLast().cells.putIfAbsent(plain(tag.name().toLowerCase(Locale.ROOT)), tag.text());
            }
        });
        return of(rows, EopFile.Product.OTHER, flaws);
    }

    private static EopFile of(List<Named> named, EopFile.Product product, Flaws flaws) {
        boolean old = named.stream().allMatch(row -> row.get("dx").isEmpty())
                && named.stream().anyMatch(row -> !row.get("dpsi").isEmpty());
        List<EopRow> rows = new ArrayList<>();
        for (Named row : named) {
            // The rapid products have days with nothing yet, or with the offsets alone.
            if (!(row.get("x") + row.get("y") + row.get("ut1utc")).isEmpty()) {
                flaws.attempt(
                        row.line,
                        () -> rows.add(EopRow.of(
                                row.line,
                                mjd(row),
                                Stream.of("x", "y", "ut1utc", old ? "dpsi" : "dx", old ? "deps" : "dy")
                                        .map(row::get)
                                        .toList(),
                                Stream.of("type", "polpmflag", "ut1flag")
                                        .anyMatch(flag ->
                                                FORECAST.contains(row.get(flag).toLowerCase(Locale.ROOT))))));
            }
        }
        return new EopFile(
                product, old ? EopFile.Nutation.IAU_1980 : EopFile.Nutation.IAU_2000, inArcseconds(rows, old));
    }

    private static List<EopRow> inArcseconds(List<EopRow> rows, boolean old) {
        boolean milliPole = EopFile.median(rows.stream().mapToDouble(row -> Math.hypot(row.x(), row.y()))) > POLE_LIMIT;
        boolean milliTime = EopFile.median(rows.stream().mapToDouble(row -> Math.abs(row.ut1MinusUtc()))) > 1;
        if (milliPole && !milliTime) {
            throw rows.getFirst()
                    .line()
                    .error(
                            "x and y are in mas, and UT1 - UTC could be in seconds or milliseconds; give arcseconds and seconds")
                    .asAmbiguous();
        }
        boolean milliOffsets = EopFile.median(rows.stream()
                        .flatMap(row -> row.offsets().stream())
                        .mapToDouble(EopRow.Offsets::size)
                        .filter(size -> size > 0))
                > (old ? DPSI_LIMIT : DX_LIMIT);
        return rows.stream()
                .map(row -> row.times(milliPole ? 1e-3 : 1, milliTime ? 1e-3 : 1, milliOffsets ? 1e-3 : 1))
                .toList();
    }

    /** A spreadsheet rewrites dates and leaves an MJD alone, so that is taken first. */
    private static int mjd(Named row) {
        boolean parts = row.get("year").matches("\\d{4}") && !row.get("month").isEmpty();
        if (!row.get("mjd").isEmpty()) {
            return parts
                    ? EopDay.checkedMjd(row.line, row.get("mjd"), row.get("year"), row.get("month"), row.get("day"))
                    : (int) row.line.within(
                            row.line.integer(row.get("mjd"), "the MJD"), DeltaTPrime.MJD_OF_UTC, 99_999, "the MJD");
        }
        Epoch day = TimeText.parse(
                parts
                        ? row.get("year") + "-" + row.get("month") + "-" + row.get("day")
                        : row.cells.getOrDefault("date", ""),
                TimeScale.UTC);
        if (day.second() != 0) {
            throw row.line.error("it is not for 0h UTC");
        }
        return day.mjd();
    }

    private static String plain(String column) {
        String bare = UNIT.matcher(column).replaceFirst("").replaceAll("[-_ ]", "");
        return SYNONYMS.getOrDefault(bare, bare);
    }

    /** The IERS has several columns called Type. The first is the pole's, and the others get numbers. */
    private static Line numbered(Line header) {
        AtomicInteger count = new AtomicInteger();
        return new Line(
                header.file(),
                header.number(),
                Pattern.compile("(?i)\\btype\\b")
                        .matcher(header.text().replaceFirst("^\\s*#", ""))
                        .replaceAll(_ -> count.getAndIncrement() == 0 ? "type" : "type" + count));
    }
}
