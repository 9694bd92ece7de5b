package io.perilune.estimator.equations;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.text.Sha256;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.CorrelatedErrors;
import io.perilune.estimator.leastsquares.Row;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The weighted equations of one series, kind and station in one year.
 *
 * @param count of its observations, used or not
 * @param weightSum of 1 / sigma² over those that are used
 * @param fingerprint a checksum of all its observations together
 * @param coverage absent if the first release saved it without its rows
 * @param formedAt the value of each parameter at which its observations were computed, where that is not its set's
 */
public record SavedBlock(
        Key key,
        Block equations,
        boolean simulated,
        int count,
        double weightSum,
        String fingerprint,
        Optional<Coverage> coverage,
        Map<String, Double> formedAt) {

    /** What its observations have in common. The station is empty in old files whose blocks mix them. */
    public record Key(String series, String kind, String unit, String station, int year) {

        public static Key of(Label label) {
            return new Key(label.series(), label.kind(), label.unit(), label.station(), label.year());
        }

        /** What blocks must share to hold the same observation. */
        List<Object> withoutSeries() {
            return List.of(kind, station, year);
        }
    }

    /**
     * A block for each key, in the order of their first rows.
     *
     * @param scale what the sigma of each row has been multiplied by
     */
    public static List<SavedBlock> of(List<SavedRow> rows, CorrelatedErrors correlated, IntToDoubleFunction scale) {
        List<List<Integer>> groups = List.copyOf(IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Key.of(rows.get(i).label()), LinkedHashMap::new, Collectors.toList()))
                .values());
        return Parallel.map(groups.size(), g -> {
            List<Label> labels =
                    groups.get(g).stream().map(i -> rows.get(i).label()).toList();
            List<Integer> used =
                    groups.get(g).stream().filter(i -> rows.get(i).used()).toList();
            IntFunction<Row> weighted = i -> {
                SavedRow saved = rows.get(i);
                return saved.row().withSigma(saved.row().sigma() / Math.sqrt(saved.robustWeight()));
            };
            String identity = labels.stream()
                    .map(label -> String.join(" ", label.timeText(), label.kind(), label.station(), label.target()))
                    .collect(Collectors.joining("\n"));
            return new SavedBlock(
                    Key.of(labels.getFirst()),
                    Block.of(
                            correlated.independent(
                                    used,
                                    weighted,
                                    scale.applyAsDouble(groups.get(g).getFirst())),
                            used.size()),
                    labels.stream().anyMatch(Label::simulated),
                    labels.size(),
                    used.stream()
                            .mapToDouble(i -> Math.pow(weighted.apply(i).sigma(), -2))
                            .sum(),
                    Sha256.of(List.of(UTF_8.encode(identity))),
                    Optional.of(Coverage.of(labels)),
                    Map.of());
        });
    }

    /** The same for rows that were saved, which know what they share with their nights. */
    static List<SavedBlock> of(List<SavedRow> rows) {
        int[] nights = Nights.of(rows.stream().map(SavedRow::label).toList());
        CorrelatedErrors correlated = new CorrelatedErrors() {
            @Override
            public int sessionOf(int row) {
                return nights[row];
            }

            @Override
            public double sharedSigma(int row) {
                return rows.get(row).row().sigma()
                        * rows.get(row)
                                .sharedFraction()
                                .orElseThrow(
                                        () -> new InvalidInputException(
                                                "exclude",
                                                "the equations were saved without the errors that their nights share; fit again, with `exclude` in the job"));
            }
        };
        return of(rows, correlated, _ -> 1);
    }

    public int used() {
        return equations.count();
    }

    /** As {@link Row#moved}. */
    public SavedBlock moved(IntToDoubleFunction shift, IntUnaryOperator renumber, double sigmaScale) {
        return new SavedBlock(
                key,
                equations.moved(shift, renumber, sigmaScale),
                simulated,
                count,
                weightSum / (sigmaScale * sigmaScale),
                fingerprint,
                coverage,
                formedAt);
    }

    public SavedBlock formedAt(Map<String, Double> values) {
        return new SavedBlock(key, equations, simulated, count, weightSum, fingerprint, coverage, values);
    }

    /** The day of its first observation, or the first of its year if that is not known. */
    LocalDate firstDate() {
        return coverage.map(known -> known.first().date()).orElseGet(() -> LocalDate.of(key.year, 1, 1));
    }

    LocalDate lastDate() {
        return coverage.map(known -> known.last().date()).orElseGet(() -> LocalDate.of(key.year, 12, 31));
    }
}
