package io.perilune.timescale.scales;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.XmlTag;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of a file of Earth orientation parameters in any of its forms, and what is known of them. */
record EopFile(Product product, Nutation nutation, List<EopRow> rows) {
    private static final int LONGEST_TITLE = 10;
    private static final int SAMPLES = 15;

    /** The offsets from IAU 2000A stay under this, in arcseconds. Those from IAU 1980 are above it in all years. */
    private static final double SMALL_OFFSETS = 0.002;

    enum Product {
        C04,
        FINALS,
        OTHER
    }

    /** The theory that a file's offsets of the celestial pole are counted from. */
    enum Nutation {
        IAU_2000,
        IAU_1980,
        UNSTATED;

        /** By the names of the columns in a header. */
        static Nutation named(String header) {
            boolean old = Pattern.compile("(?i)\\bdPsi").matcher(header).find();
            boolean modern = Pattern.compile("(?i)\\bdX\\b").matcher(header).find();
            return old == modern ? UNSTATED : old ? IAU_1980 : IAU_2000;
        }
    }

    /** Empty if it is in none of the forms. */
    static Optional<EopFile> read(InputFile file, List<Line> lines, Flaws flaws) {
        if (XmlTag.hasRoot(file, "EOP")) {
            return Optional.of(EopTable.ofXml(file, flaws));
        }
        return EopFormat.of(lines)
                .map(format -> format.read(lines, flaws))
                .or(() -> IntStream.range(0, Math.min(LONGEST_TITLE, lines.size() - 1))
                        .filter(i -> EopTable.isHeader(lines.get(i).text()))
                        .boxed()
                        .findFirst()
                        .map(header -> EopTable.ofCsv(lines.subList(header, lines.size()), flaws)));
    }

    /** Each day once, in order. */
    List<EopDay> days(Flaws flaws) {
        boolean old = nutation == Nutation.IAU_1980 || (nutation == Nutation.UNSTATED && looksOld());
        NavigableMap<Integer, EopDay> days = new TreeMap<>();
        for (EopRow row : rows) {
            flaws.attempt(row.line(), () -> {
                EopDay day = day(row, old);
                EopDay earlier = days.putIfAbsent(row.mjd(), day);
                if (earlier != null && !earlier.equals(day)) {
                    throw row.line()
                            .error("an earlier row has other values for MJD " + row.mjd()
                                    + "; keep one series to a file")
                            .asAmbiguous();
                }
            });
        }
        if (!days.isEmpty()) {
            String file = rows.getFirst().line().file();
            int missing = days.lastKey() - days.firstKey() + 1 - days.size();
            if (missing > 0) {
                flaws.passOver(file + ": " + missing + " days between its first and its last have no EOP");
            }
            if (rows.stream().allMatch(row -> row.offsets().isEmpty())) {
                flaws.passOver(
                        file
                                + ": it has no offsets of the celestial pole, so they are taken as zero, which is right to about 0.5 mas");
            }
        }
        return List.copyOf(days.values());
    }

    /** 0 if there is none. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    /** The finals of the two theories have one layout and no header, but only the right theory leaves small offsets. */
    private boolean looksOld() {
        List<EopRow> sample = IntStream.range(0, Math.min(SAMPLES, rows.size()))
                .mapToObj(i -> rows.get(i * rows.size() / Math.min(SAMPLES, rows.size())))
                .filter(row -> row.offsets().isPresent())
                .toList();
        double asModern = median(
                sample.stream().mapToDouble(row -> row.offsets().orElseThrow().size()));
        if (asModern < SMALL_OFFSETS) {
            return false;
        }
        double asOld = median(sample.stream()
                .mapToDouble(
                        row -> OldNutation.converted(row.mjd(), row.offsets().orElseThrow())
                                .size()));
        if (asOld > asModern / 2 && asModern > asOld / 2) {
            throw sample.getFirst()
                    .line()
                    .error("the offsets could be dX and dY, or dPsi and dEpsilon; keep the header that names them")
                    .asAmbiguous();
        }
        return asOld < asModern;
    }

    private static EopDay day(EopRow row, boolean old) {
        Line line = row.line();
        EopRow.Offsets offsets = row.offsets().orElse(new EopRow.Offsets(0, 0));
        double bound = old ? 0.3 : 0.03;
        return new EopDay(
                row.mjd(),
                line.within(row.x(), -1, 1, "x (arcsec)"),
                line.within(row.y(), -1, 1, "y (arcsec)"),
                line.within(row.ut1MinusUtc(), -1, 1, "UT1 - UTC (s)"),
                line.within(offsets.first(), -bound, bound, old ? "dPsi (arcsec)" : "dX (arcsec)"),
                line.within(offsets.second(), -bound, bound, old ? "dEpsilon (arcsec)" : "dY (arcsec)"),
                // Zeros stand for offsets that were not measured.
                old && offsets.size() > 0,
                row.predicted(),
                line.file());
    }
}
