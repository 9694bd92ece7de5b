package io.perilune.observables.files;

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
import java.util.function.Consumer;

/**
 * Reads a file of observations in any of the formats.
 *
 * @param series the corrections that its angles take
 * @param note told of whatever is passed over: a title, or a row that a scanned table lacks in part
 */
public record Reader(Reduction reduction, SeriesCorrections series, Consumer<String> note) {

    /** The station of the USNO's two formats. */
    public static final String SIX_INCH = "6USNAVAL";

    /** There is at least one. */
    public List<Observation> read(InputFile file) {
        List<Line> lines = TextFile.withoutTitle(TextFile.lines(file), Reader::recognizes, note);
        String first = lines.stream()
                .filter(line -> !line.isComment())
                .map(Line::text)
                .findFirst()
                .orElse("");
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
        if (observations.isEmpty()) {
            throw file.error("the file holds no observation");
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
        return CrdFormat.recognizes(first) ? CrdFormat.read(lines, reduction) : MiniFormat.read(lines, reduction, note);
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
}
