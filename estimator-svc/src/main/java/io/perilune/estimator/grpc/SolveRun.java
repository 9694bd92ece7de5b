package io.perilune.estimator.grpc;

import com.google.protobuf.ByteString;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.leastsquares.WeightedSolution;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One solution of saved equations, with nothing integrated. */
final class SolveRun {

    private final NormalEquations equations;
    private final List<Unknown> unknowns;
    private final Map<String, Double> values;

    /** The blocks of each series and kind. */
    private final Map<List<String>, List<io.perilune.proto.estimator.v1.Block>> groups;

    private final WeightedSolution weighted;

    SolveRun(SolveRequest request) {
        equations = new Merge(request).merged();
        unknowns = equations.getColumnsList().stream().map(SolveRun::unknown).toList();
        values = equations.getColumnsList().stream().collect(Collectors.toMap(Column::getName, Column::getValue));
        groups = equations.getBlocksList().stream()
                .collect(Collectors.groupingBy(
                        block -> List.of(block.getSeries(), block.getKind()), LinkedHashMap::new, Collectors.toList()));
        weighted = WeightedSolution.of(
                groups.values().stream()
                        .map(group -> group.stream().map(SavedEquations::block).toList())
                        .toList(),
                Unknown.priors(unknowns, values),
                unknowns.stream().map(Unknown::name).toList(),
                request.getReweight());
    }

    /** The output files, by name. A linear solution has nothing to iterate, so it counts as converged. */
    Map<String, ByteString> files() {
        Map<List<String>, Double> scales = new HashMap<>();
        groups.keySet().forEach(key -> scales.put(key, weighted.scales().get(scales.size())));
        Residuals predicted = new Residuals(equations.getRowsList().stream()
                .map(row -> {
                    double scale = scales.getOrDefault(Residuals.group(row.getLabel()), 1.0);
                    return new Residuals.Residual(
                            row.getLabel(),
                            SavedEquations.row(row).remainder(weighted.adjustment()::step),
                            row.getSigma() * scale,
                            scale,
                            row.getUsed());
                })
                .toList());
        boolean withRows = equations.getRowsCount() > 0;
        List<SeriesStatistics> statistics = withRows
                ? predicted.statistics()
                : groups.entrySet().stream()
                        .map(group -> statistics(group.getValue(), scales.getOrDefault(group.getKey(), 1.0)))
                        .toList();
        Solution.Builder solution = Solutions.of(
                        equations.getJob(), unknowns, values, weighted.adjustment(), statistics)
                .setConverged(true)
                .addAllHistograms(predicted.histograms())
                .addAllInputs(equations.getInputsList());
        Solutions.unseen(
                        unknowns,
                        equations.getBlocksList().stream()
                                .flatMapToInt(
                                        block -> block.getColumnsList().stream().mapToInt(j -> j)))
                .ifPresent(solution::addWarnings);
        Map<String, ByteString> files = new TreeMap<>();
        if (withRows) {
            files.put(Residuals.FILE, predicted.csv());
        } else {
            solution.addWarnings(
                    "some of the equations were saved without their rows, so there are no predicted residuals");
        }
        files.put(Solutions.FILE, Solutions.json(solution.build()));
        files.put(SavedEquations.FILE, equations.toByteString());
        return files;
    }

    private SeriesStatistics statistics(List<io.perilune.proto.estimator.v1.Block> blocks, double scale) {
        double squares = blocks.stream()
                .mapToDouble(block -> SavedEquations.block(block).sumOfSquares(weighted.adjustment()::step))
                .sum();
        int used = blocks.stream().mapToInt(block -> block.getUsed()).sum();
        return SeriesStatistics.newBuilder()
                .setSeries(blocks.getFirst().getSeries())
                .setKind(blocks.getFirst().getKind())
                .setUnit(blocks.getFirst().getUnit())
                .setSimulated(blocks.stream().anyMatch(block -> block.getSimulated()))
                .setCount(blocks.stream().mapToInt(block -> block.getCount()).sum())
                .setUsed(used)
                .setWeightedRms(
                        used == 0
                                ? 0
                                : Math.sqrt(squares
                                        / blocks.stream()
                                                .mapToDouble(block -> block.getWeightSum())
                                                .sum()))
                .setScatter(used == 0 ? 0 : Math.sqrt(squares / used) / scale)
                .setSigmaScale(scale)
                .build();
    }

    private static Unknown unknown(Column column) {
        return new Unknown(
                column.getName(),
                column.getUnit(),
                column.getNominalValue(),
                column.getNominalValue(),
                column.hasTrueValue() ? OptionalDouble.of(column.getTrueValue()) : OptionalDouble.empty(),
                column.hasPriorSigma()
                        ? Optional.of(new Unknown.Prior(column.getPriorValue(), column.getPriorSigma()))
                        : Optional.empty());
    }
}
