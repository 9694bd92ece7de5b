package io.perilune.timescale.scales;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.OtherFormats;
import io.perilune.common.text.TextFile;
import io.perilune.timescale.rotation.DeltaTSpline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Reads files of time data, and settles which of them serves each day. */
final class TimeFiles {
    private record Series(EopFile.Product product, List<EopDay> days) {
        List<EopDay> only(boolean predicted) {
            return days.stream().filter(day -> day.predicted() == predicted).toList();
        }

        int firstForecast() {
            return days.stream()
                    .filter(EopDay::predicted)
                    .mapToInt(EopDay::mjd)
                    .min()
                    .orElse(0);
        }
    }

    private final TimeData.Rules rules;
    private final List<Series> series = new ArrayList<>();
    private final List<InputFile> sources = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private LeapSeconds leapSeconds = LeapSeconds.BUILT_IN;
    private Optional<DeltaTSpline> spline = Optional.empty();

    TimeFiles(TimeData.Rules rules) {
        this.rules = rules;
    }

    /** They are parsed side by side, and taken in their order. */
    void add(List<InputFile> files) {
        List<BooleanSupplier> parsed = Parallel.map(files.size(), i -> {
            try {
                return parse(files.get(i));
            } catch (InvalidInputException e) {
                return () -> {
                    throw e;
                };
            }
        });
        for (int i = 0; i < files.size(); i++) {
            add(files.get(i), parsed.get(i));
        }
    }

    private void add(InputFile file, BooleanSupplier take) {
        try {
            if (take.getAsBoolean()) {
                sources.add(file);
            } else if (rules.skipOtherFormats()) {
                others.add(file.name()
                        + OtherFormats.kindOf(file)
                                .map(kind -> " (" + kind + ")")
                                .orElse(""));
            } else {
                throw OtherFormats.refusal(
                        file,
                        () -> file.error(
                                "it is not a file of EOP, of leap seconds or of the spline of delta T in any form that is read"));
            }
        } catch (InvalidInputException e) {
            if (!rules.skipOtherFormats() || rules.strict()) {
                throw e;
            }
            warnings.add(e.reason() + "; the file is skipped");
        }
    }

    /**
     * A longer series is preferred to a shorter one, so that a short sample of one realization does not cut into another.
     * Any measurement comes before a forecast, and a newer forecast before an older.
     */
    TimeData data() {
        List<EopFile.Product> order = rules.preferFinals()
                ? List.of(EopFile.Product.FINALS, EopFile.Product.C04, EopFile.Product.OTHER)
                : List.of(EopFile.Product.values());
        Stream<List<EopDay>> measured = series.stream()
                .sorted(Comparator.comparingInt((Series one) -> order.indexOf(one.product))
                        .thenComparingInt(one -> -one.days.size()))
                .map(one -> one.only(false));
        Stream<List<EopDay>> forecast = series.stream()
                .sorted(Comparator.comparingInt(one -> -one.firstForecast()))
                .map(one -> one.only(true));
        if (!others.isEmpty()) {
            warnings.add(
                    "skipped, as no form of EOP, leap seconds or delta T that is read: " + String.join(", ", others));
        }
        return new TimeData(
                leapSeconds,
                new EopSeries(Stream.concat(measured, forecast).toList(), leapSeconds),
                spline,
                sources,
                warnings);
    }

    /** Gives what takes the file in, which is false if it is in none of the forms. */
    private BooleanSupplier parse(InputFile file) {
        List<Line> lines = TextFile.lines(file);
        Flaws flaws = new Flaws(rules.strict());
        Optional<EopFile> eop = EopFile.read(file, lines, flaws);
        if (eop.isEmpty()) {
            return () -> takeOther(lines);
        }
        List<EopDay> days = eop.get().days(flaws);
        if (days.isEmpty()) {
            throw flaws.refusal(() -> file.error("no row of it has x, y and UT1 - UTC"));
        }
        Series read = new Series(
                days.stream().anyMatch(EopDay::iau1980)
                        ? EopFile.Product.OTHER
                        : eop.get().product(),
                days);
        return () -> {
            series.add(read);
            warnings.addAll(flaws.warnings());
            return true;
        };
    }

    private boolean takeOther(List<Line> lines) {
        if (LeapSecondFile.recognizes(lines)) {
            leapSeconds = LeapSecondFile.newerOf(leapSeconds, lines);
        } else if (DeltaTSpline.recognizes(lines)) {
            spline = Optional.of(new DeltaTSpline(lines));
        } else {
            return false;
        }
        return true;
    }
}
