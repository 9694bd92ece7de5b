package io.perilune.estimator.equations;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.proto.estimator.v1.VarianceComponent;
import io.perilune.proto.observables.v1.Label;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which observations share a variance component: those of a series and kind, and perhaps of a station and a year. */
public record Grouping(boolean reweight, boolean byStation, boolean byYear) {

    private static final List<String> WAYS = List.of("station", "year");

    public record Key(String series, String kind, String station, OptionalInt year) {}

    public static Grouping of(boolean reweight, List<String> ways, String field) {
        Fields.forEach(
                field, ways, way -> Fields.choice("", "way to divide a series", way.isEmpty() ? " " : way, WAYS));
        return new Grouping(reweight || !ways.isEmpty(), ways.contains("station"), ways.contains("year"));
    }

    public Key of(Label label) {
        return key(label.getSeries(), label.getKind(), label.getStation(), SavedEquations.year(label));
    }

    public Key of(io.perilune.proto.estimator.v1.Block block) {
        if (byStation && block.getStation().isEmpty()) {
            throw new InvalidInputException(
                    "reweight_by",
                    "the equations of " + Names.quoted(block.getSeries()) + " were saved without their stations");
        }
        return key(block.getSeries(), block.getKind(), block.getStation(), block.getYear());
    }

    /** One for each key and its scale, or none without re-weighting. */
    public List<VarianceComponent> components(
            List<Key> keys, List<Double> scales, List<io.perilune.proto.estimator.v1.Block> blocks) {
        Map<Key, Integer> used =
                blocks.stream().collect(Collectors.toMap(this::of, block -> block.getUsed(), Integer::sum));
        return IntStream.range(0, reweight ? keys.size() : 0)
                .mapToObj(g -> {
                    Key key = keys.get(g);
                    VarianceComponent.Builder one = VarianceComponent.newBuilder()
                            .setSeries(key.series)
                            .setKind(key.kind)
                            .setStation(key.station)
                            .setUsed(used.getOrDefault(key, 0))
                            .setSigmaScale(scales.get(g));
                    key.year.ifPresent(one::setYear);
                    return one.build();
                })
                .toList();
    }

    private Key key(String series, String kind, String station, int year) {
        return new Key(series, kind, byStation ? station : "", byYear ? OptionalInt.of(year) : OptionalInt.empty());
    }
}
