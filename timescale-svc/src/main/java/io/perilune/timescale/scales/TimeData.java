package io.perilune.timescale.scales;

import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.TextFile;
import io.perilune.timescale.rotation.DeltaTSpline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The observed side of time: leap seconds, Earth orientation parameters, and perhaps a published delta T.
 *
 * @param sources the files that were read
 */
public record TimeData(LeapSeconds leapSeconds, EopSeries eop, Optional<DeltaTSpline> spline, List<InputFile> sources) {

    /** The built-in leap seconds, and no EOP. */
    public static final TimeData BUILT_IN = read(List.of(), false);

    private record Series(EopFormat format, List<EopDay> days) {}

    /** With C04 before finals2000A. */
    public static TimeData read(List<InputFile> files, boolean skipOtherFormats) {
        return read(files, skipOtherFormats, false);
    }

    /**
     * Reads files, each known by its content. A longer series is preferred to a shorter one, so that a short sample of one
     * realization does not cut into another.
     *
     * @param preferFinals whether the observed days of finals2000A come before C04. Its forecasts never do
     */
    public static TimeData read(List<InputFile> files, boolean skipOtherFormats, boolean preferFinals) {
        LeapSeconds leapSeconds = LeapSeconds.BUILT_IN;
        Optional<DeltaTSpline> spline = Optional.empty();
        List<Series> series = new ArrayList<>();
        List<InputFile> sources = new ArrayList<>();
        for (InputFile file : files) {
            List<Line> lines = TextFile.lines(file);
            Optional<EopFormat> format = EopFormat.of(lines);
            if (format.isPresent()) {
                series.add(new Series(format.get(), format.get().read(lines)));
            } else if (LeapSecondFile.recognizes(lines)) {
                leapSeconds = LeapSecondFile.newerOf(leapSeconds, lines);
            } else if (DeltaTSpline.recognizes(lines)) {
                spline = Optional.of(new DeltaTSpline(lines));
            } else if (skipOtherFormats) {
                continue;
            } else {
                throw file.error("it is not an EOP C04, finals2000A, Leap_Second.dat or delta T spline file");
            }
            sources.add(file);
        }
        series.sort(Comparator.comparing((Series s) -> s.format == EopFormat.FINALS_2000A)
                .thenComparingInt(s -> -s.days.size()));
        Stream<List<EopDay>> preferred = series.stream()
                .filter(one -> preferFinals && one.format == EopFormat.FINALS_2000A)
                .map(one -> one.days.stream().filter(day -> !day.predicted()).toList());
        return new TimeData(
                leapSeconds,
                new EopSeries(
                        Stream.concat(preferred, series.stream().map(Series::days))
                                .toList(),
                        leapSeconds),
                spline,
                sources);
    }
}
