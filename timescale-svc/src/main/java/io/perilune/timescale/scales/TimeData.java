package io.perilune.timescale.scales;

import io.perilune.common.text.InputFile;
import io.perilune.timescale.rotation.DeltaTSpline;
import java.util.List;
import java.util.Optional;

/**
 * The observed side of time: leap seconds, Earth orientation parameters, and perhaps a published delta T.
 *
 * @param sources the files that were read
 * @param warnings of their flaws, and of the files that were skipped
 */
public record TimeData(
        LeapSeconds leapSeconds,
        EopSeries eop,
        Optional<DeltaTSpline> spline,
        List<InputFile> sources,
        List<String> warnings) {
    /** The built-in leap seconds, and no EOP. */
    public static final TimeData BUILT_IN = read(List.of(), false);

    /**
     * How to read.
     *
     * @param skipOtherFormats whether a file that cannot be read is skipped and named, and not refused
     * @param preferFinals whether the observed days of finals2000A come before C04
     */
    public record Rules(boolean skipOtherFormats, boolean preferFinals, boolean strict) {}

    /** With C04 before finals2000A. */
    public static TimeData read(List<InputFile> files, boolean skipOtherFormats) {
        return read(files, new Rules(skipOtherFormats, false, false));
    }

    /** Each file is known by its content. */
    public static TimeData read(List<InputFile> files, Rules rules) {
        TimeFiles reading = new TimeFiles(rules);
        reading.add(files);
        return reading.data();
    }
}
