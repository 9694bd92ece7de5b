package io.perilune.estimator.equations;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import java.util.List;
import java.util.OptionalInt;

/** Which observations share a variance component: those of a series and kind, and perhaps of a station and a year. */
public record Grouping(boolean reweight, boolean byStation, boolean byYear) {

    private static final List<String> WAYS = List.of("station", "year");

    /** One group. Its station is empty, and its year absent, unless the series are divided by them. */
    public record Key(String series, String kind, String station, OptionalInt year) {}

    public static Grouping of(boolean reweight, List<String> ways, String field) {
        Fields.forEach(
                field, ways, way -> Fields.choice("", "way to divide a series", way.isEmpty() ? " " : way, WAYS));
        return new Grouping(reweight || !ways.isEmpty(), ways.contains("station"), ways.contains("year"));
    }

    public Key of(Label label) {
        return of(SavedBlock.Key.of(label));
    }

    public Key of(SavedBlock.Key block) {
        if (byStation && block.station().isEmpty()) {
            throw new InvalidInputException(
                    "reweight_by",
                    "the equations of " + Names.quoted(block.series()) + " were saved without their stations");
        }
        return new Key(
                block.series(),
                block.kind(),
                byStation ? block.station() : "",
                byYear ? OptionalInt.of(block.year()) : OptionalInt.empty());
    }
}
