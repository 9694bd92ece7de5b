package io.perilune.observables.files;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.OtherFormats;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import io.perilune.observables.core.Observation;
import io.perilune.observables.core.Target;
import io.perilune.observables.meridian.Place;
import io.perilune.observables.meridian.Sighting;
import io.perilune.observables.ranging.CrdFormat;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.MiniFormat;
import io.perilune.observables.ranging.NormalPoint;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.SeriesCorrections;
import io.perilune.observables.reduction.Station;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads a file of observations in any of the formats.
 *
 * @param series the corrections that its angles take
 * @param unknownStations gains the name of each station that a row has and the reduction lacks
 */
public record Reader(
        Reduction reduction, SeriesCorrections series, Meanings meanings, Flaws flaws, Set<String> unknownStations) {

    /** The station of the USNO's two formats. */
    public static final String SIX_INCH = "6USNAVAL";

    /**
     * What a file cannot say of itself.
     *
     * @param rmsOfPoint whether the rms of a CRD normal point is its sigma, and not the scatter of its photons
     * @param roundTripRate whether a range rate is that of the whole round trip, and not of its half
     */
    public record Meanings(boolean rmsOfPoint, boolean roundTripRate) {
        public static final Meanings USUAL = new Meanings(false, false);
    }

    public Reader(Reduction reduction, SeriesCorrections series, Flaws flaws) {
        this(reduction, series, Meanings.USUAL, flaws, new TreeSet<>());
    }

    /** It may give none, and then the flaws say why. A file of another kind is refused. */
    public List<Observation> read(InputFile file) {
        List<Line> lines = TextFile.withoutTitle(TextFile.lines(file), Reader::recognizes, flaws);
        String first = telling(lines);
        List<Observation> observations;
        if (isXml(first)) {
            observations = Tdm.read(TdmFields.ofXml(file), this);
        } else if (Tdm.recognizes(first)) {
            observations = Tdm.read(TdmFields.ofText(lines), this);
        } else if (UsnoMoonTable.recognizes(first)) {
            observations = UsnoMoonTable.read(lines, this);
        } else if (JplRanges.recognizes(first)) {
            observations = JplRanges.read(lines, this);
        } else if (TransitCards.recognizes(first)) {
            observations = TransitCards.read(lines, this);
        } else if (ObservationCsv.recognizes(first)) {
            observations = ObservationCsv.read(lines, this);
        } else {
            observations = ranges(file, lines, first).stream()
                    .<Observation>map(point -> new LaserRange(point, reduction))
                    .toList();
        }
        if (observations.isEmpty()
                && flaws.leftOut().stream().noneMatch(row -> row.source().startsWith(file.name() + ":"))) {
            flaws.leaveOut(file.name(), file.error("the file holds no observation"));
        }
        return observations;
    }

    /** A coordinate from the USNO's six-inch circle. Its files state no sigma, so each has the thesis's of one arcsecond. */
    Observation sixInchTransit(
            Line line, Epoch time, Target body, Observation.Kind kind, double degrees, boolean simulated) {
        Station station = reduction.sites().station(SIX_INCH);
        Observation.Tag tag = new Observation.Tag(time, kind, station.name(), body.name(), 1, line.place(), simulated);
        return new Place(tag, degrees, Sighting.ofCentre(station, body, series), reduction);
    }

    static boolean isSimulated(List<Line> lines) {
        return lines.stream().anyMatch(Line::marksSimulated);
    }

    private List<NormalPoint> ranges(InputFile file, List<Line> lines, String first) {
        OtherFormats.refuseAllBut(file, "CRD");
        if (CrdFormat.recognizes(first)) {
            return CrdFormat.read(lines, reduction, meanings.rmsOfPoint, flaws);
        }
        if (!first.isEmpty() && !MiniFormat.recognizes(first)) {
            throw file.error(
                    "it is in no format of observations that is read: MINI, CRD, TDM, the USNO's transits, JPL's ranges, or a CSV with the columns time, kind, station, target, value and sigma");
        }
        return MiniFormat.read(lines, reduction, flaws);
    }

    private static boolean recognizes(String line) {
        return isXml(line)
                || Tdm.recognizes(line)
                || UsnoMoonTable.recognizes(line)
                || JplRanges.recognizes(line)
                || TransitCards.recognizes(line)
                || ObservationCsv.recognizes(line)
                || CrdFormat.recognizes(line)
                || MiniFormat.recognizes(line);
    }

    private static boolean isXml(String line) {
        return line.stripLeading().startsWith("<?xml") || line.stripLeading().startsWith("<tdm");
    }

    /** The line that tells the format: the first, or a later one where the first is garbled and the format has no header. */
    private static String telling(List<Line> lines) {
        Supplier<Stream<String>> texts =
                () -> lines.stream().filter(line -> !line.isComment()).map(Line::text);
        String first = texts.get().findFirst().orElse("");
        return recognizes(first)
                ? first
                : texts.get()
                        .filter(text -> JplRanges.recognizes(text)
                                || TransitCards.recognizes(text)
                                || (MiniFormat.recognizes(text) && text.matches("\\d.(19|20).*"))
                                || text.matches("(?i)h1\\s+crd.*"))
                        .findFirst()
                        .orElse(first);
    }

    Station station(String name) {
        try {
            return reduction.sites().station(name);
        } catch (InvalidInputException e) {
            unknownStations.add(name);
            throw new InvalidInputException(e.reason() + "; give its place under `reduction.stations`");
        }
    }
}
