package io.perilune.timescale.scales;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The forms of EOP that have a day to a line and no names for their columns, each known by the shape of its rows.
 *
 * <p>Written here because Orekit chooses its reader by file name and skips other files in silence.
 */
enum EopFormat {
    /** Year, month, day, MJD, x, y, UT1 - UTC, length of day, dPsi, dEpsilon, dX, dY and TAI - UTC. STK's files are the same. */
    CELESTRAK("\\s*\\d{4}(\\s+\\d{1,2}){2}\\s+\\d{5}(\\s+-?\\d*\\.\\d+){8}\\s+\\d+") {
        @Override
        EopRow row(Line line, boolean forecast) {
            return byWords(line, 13, forecast, 4, 5, 6, 10, 11);
        }
    },

    /** A measured day has a year of two digits, and an error after each value. The offsets are in a table of their own. */
    BULLETIN_A(
            "\\s*(\\d\\d(\\s+\\d{1,2}){2}\\s+\\d{5}(\\s+-?\\d*\\.\\d+){6}|\\d{4}(\\s+\\d{1,2}){2}\\s+\\d{5}(\\s+-?\\d*\\.\\d+){3})") {
        @Override
        EopRow row(Line line, boolean forecast) {
            List<String> w = line.words();
            return w.size() == 7
                    ? byWords(line, 7, true, 4, 5, 6)
                    : EopRow.of(
                            line,
                            inCentury(line, w.get(3), w.get(0), w.get(1), w.get(2)),
                            List.of(w.get(4), w.get(6), w.get(8)),
                            false);
        }
    },

    /** As it has been since 2009: year, month, day, MJD, x, y, UT1 - UTC, dX, dY and five errors, in thousandths. */
    BULLETIN_B("\\s*\\d{4}(\\s+\\d{1,2}){2}\\s+\\d{5}(\\s+-?\\d*\\.\\d{3,4}){10}") {
        @Override
        EopRow row(Line line, boolean forecast) {
            return byWords(line, 14, forecast, 4, 5, 6, 7, 8).times(1e-3, 1e-3, 1e-3);
        }
    },

    /** Year, month, day, MJD, x, y, UT1 - UTC, length of day, the two offsets, and six errors. EOP 05 and 08 are the same. */
    C04_14("\\s*\\d{4}(\\s+\\d{1,2}){2}\\s+\\d{5}(\\s+\\S+){12}") {
        @Override
        EopRow row(Line line, boolean forecast) {
            return byWords(line, 16, false, 4, 5, 6, 8, 9);
        }
    },

    /** Year, month, day, hour, MJD, x, y, UT1 - UTC, the two offsets, three rates, and eight errors. */
    C04_20("\\s*\\d{4}(\\s+\\d{1,2}){3}\\s+\\d{5}\\.\\d+\\s.*") {
        @Override
        EopRow row(Line line, boolean forecast) {
            List<String> w = words(line, 21);
            if (line.integer(w.get(3), "the hour") != 0) {
                throw line.error("it is sampled at " + w.get(3) + "h; use the series for 0h UTC");
            }
            return EopRow.of(
                    line, EopDay.checkedMjd(line, w.get(4), w.get(0), w.get(1), w.get(2)), w.subList(5, 10), false);
        }
    },

    /** The fixed columns of finals2000A and of finals; the values of Bulletin A are taken. */
    FINALS("[ \\d]{6} \\d{5}\\.00 [IPip] .*") {
        @Override
        EopRow row(Line line, boolean forecast) {
            int mjd = inCentury(line, line.columns(8, 15), line.columns(1, 2), line.columns(3, 4), line.columns(5, 6));
            boolean predicted = line.columns(17, 17).equalsIgnoreCase("P")
                    || line.columns(58, 58).equalsIgnoreCase("P");
            // Forecasts of the offsets end sooner than the others.
            if (line.text().length() < (line.columns(96, 134).isBlank() ? 78 : 134)) {
                throw line.error(
                        "the line is cut short at column " + line.text().length());
            }
            if (line.text().charAt(20) != '.' || line.text().charAt(60) != '.') {
                throw line.error("the fields are not in their columns");
            }
            return EopRow.of(
                            line,
                            mjd,
                            List.of(
                                    line.columns(19, 27),
                                    line.columns(38, 46),
                                    line.columns(59, 68),
                                    line.columns(98, 106),
                                    line.columns(117, 125)),
                            predicted)
                    .times(1, 1, 1e-3);
        }
    };

    private static final int LONGEST_HEADER = 120;
    private static final int LAST_MJD_OF_1999 = 51_543;
    private static final Pattern STARTS_AS_ROW = Pattern.compile("\\s*\\d");
    private static final Pattern DATE_ALONE = Pattern.compile("[ \\d]{6} \\d{5}\\.00");
    private static final Pattern MARK = Pattern.compile("(?i)\\s*(BEGIN|END|NUM_\\w+)\\s.*");
    private static final Pattern FORECASTS = Pattern.compile("(?i)\\s*(BEGIN PREDICTED|Preliminary extension)");
    private static final Pattern OFFSETS_IN_BULLETIN_A = Pattern.compile("\\s*\\d{5}(\\s+-?\\d*\\.\\d+){4}");

    private final Pattern rowShape;

    EopFormat(String rowShape) {
        this.rowShape = Pattern.compile(rowShape);
    }

    /** The format of a file, by the first of its first lines that is a row of any. */
    static Optional<EopFormat> of(List<Line> lines) {
        return lines.stream()
                .limit(LONGEST_HEADER)
                .flatMap(line -> Arrays.stream(values()).filter(format -> format.isRow(line)))
                .findFirst();
    }

    EopFile read(List<Line> lines, Flaws flaws) {
        boolean bulletin = this == BULLETIN_A || this == BULLETIN_B;
        List<EopRow> rows = new ArrayList<>();
        StringBuilder header = new StringBuilder();
        boolean forecast = false;
        for (Line line : lines) {
            if (bulletin ? isRow(line) : STARTS_AS_ROW.matcher(line.text()).lookingAt()) {
                boolean predicted = forecast;
                // The finals end with dates that have no forecast yet.
                if (this != FINALS || !DATE_ALONE.matcher(line.text()).matches()) {
                    flaws.row(line, () -> row(line, predicted)).ifPresent(rows::add);
                }
                continue;
            }
            forecast |= FORECASTS.matcher(line.text()).matches();
            if (rows.isEmpty() || header.indexOf(line.text()) >= 0) {
                header.append(rows.isEmpty() ? line.text() + "\n" : "");
            } else if (!bulletin
                    && !line.isComment()
                    && !MARK.matcher(line.text()).matches()) {
                flaws.leaveOut(line.place(), line.error("it is not a row of EOP"));
            }
        }
        return switch (this) {
            case C04_14, C04_20 -> new EopFile(EopFile.Product.C04, EopFile.Nutation.named(header.toString()), rows);
            case FINALS -> new EopFile(EopFile.Product.FINALS, EopFile.Nutation.UNSTATED, rows);
            case BULLETIN_A -> new EopFile(EopFile.Product.OTHER, EopFile.Nutation.IAU_2000, withOffsets(rows, lines));
            case BULLETIN_B, CELESTRAK -> new EopFile(EopFile.Product.OTHER, EopFile.Nutation.IAU_2000, rows);
        };
    }

    /** It is told whether a line before has said that forecasts follow. */
    abstract EopRow row(Line line, boolean forecast);

    private boolean isRow(Line line) {
        return rowShape.matcher(line.text()).matches();
    }

    private static List<EopRow> withOffsets(List<EopRow> rows, List<Line> lines) {
        Map<Integer, EopRow.Offsets> byDay = new HashMap<>();
        lines.stream()
                .dropWhile(line -> !line.text().contains("IAU2000A Celestial Pole Offset"))
                .skip(1)
                .takeWhile(line -> !line.text().contains("Celestial Pole Offset"))
                .filter(line -> OFFSETS_IN_BULLETIN_A.matcher(line.text()).matches())
                .map(Line::words)
                .forEach(w -> byDay.put(
                        Integer.valueOf(w.get(0)),
                        new EopRow.Offsets(Double.parseDouble(w.get(1)), Double.parseDouble(w.get(3))).times(1e-3)));
        return rows.stream()
                .map(row -> row.with(Optional.ofNullable(byDay.get(row.mjd()))))
                .toList();
    }

    /** Of a row that starts with the year, the month, the day and the MJD. */
    private static EopRow byWords(Line line, int count, boolean forecast, int... places) {
        List<String> w = words(line, count);
        String[] texts = new String[places.length];
        Arrays.setAll(texts, i -> w.get(places[i]));
        return EopRow.of(
                line, EopDay.checkedMjd(line, w.get(3), w.get(0), w.get(1), w.get(2)), Arrays.asList(texts), forecast);
    }

    private static int inCentury(Line line, String mjd, String year, String month, String day) {
        int century = line.integer(mjd, "the MJD") <= LAST_MJD_OF_1999 ? 1900 : 2000;
        return EopDay.checkedMjd(line, mjd, Integer.toString(century + line.integer(year, "the year")), month, day);
    }

    private static List<String> words(Line line, int expected) {
        List<String> words = line.words();
        if (words.size() != expected) {
            throw line.error("the row has " + words.size() + " fields instead of " + expected);
        }
        return words;
    }
}
