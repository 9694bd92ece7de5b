package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Merge;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.WeightedSolution;
import io.perilune.estimator.output.Report;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SeriesStatistics;
import io.perilune.proto.estimator.v1.Solution;
import io.perilune.proto.estimator.v1.SolveRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One solution of saved equations, with nothing integrated. */
public final class SolveRun {

    private final NormalEquations equations;
    private final boolean jackknife;
    private final Grouping grouping;
    private final List<Grouping.Key> keys;
    private final WeightedSolution weighted;
    private final Map<Grouping.Key, Double> scales = new HashMap<>();

    public SolveRun(SolveRequest request) {
        grouping = Grouping.of(request.getReweight(), request.getReweightByList(), "reweight_by");
        jackknife = request.getJackknife();
        equations = new Merge(request).merged();
        Map<Grouping.Key, List<Block>> groups = equations.getBlocksList().stream()
                .collect(Collectors.groupingBy(
                        grouping::of,
                        LinkedHashMap::new,
                        Collectors.mapping(SavedEquations::block, Collectors.toList())));
        keys = List.copyOf(groups.keySet());
        Priors priors = SavedEquations.priors(equations);
        weighted = WeightedSolution.of(
                List.copyOf(groups.values()),
                priors.equations(SavedEquations.values(equations)),
                priors.names(),
                grouping.reweight());
        keys.forEach(key -> scales.put(key, weighted.scales().get(scales.size())));
    }

    /** The output files, by name. A linear solution has nothing to iterate, so it counts as converged. */
    public Map<String, ByteString> files() {
        Residuals predicted = new Residuals(equations.getRowsList().stream()
                .map(row -> {
                    double scale = scales.getOrDefault(grouping.of(row.getLabel()), 1.0);
                    return new Residuals.Residual(
                            row.getLabel(),
                            SavedEquations.row(row).remainder(weighted.adjustment()::step),
                            row.getSigma() * scale,
                            scale,
                            row.hasRobustWeight() ? row.getRobustWeight() : 1,
                            row.getUsed());
                })
                .toList());
        boolean withRows = equations.getRowsCount() > 0;
        List<SeriesStatistics> statistics = withRows
                ? predicted.statistics()
                : equations.getBlocksList().stream()
                        .collect(Collectors.groupingBy(
                                block -> List.of(block.getSeries(), block.getKind()),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .stream()
                        .map(this::statistics)
                        .toList();
        Solution.Builder solution = new SolutionBuilder(equations, this::scale, weighted.adjustment(), jackknife)
                .message(statistics)
                .setConverged(true)
                .addAllHistograms(predicted.histograms())
                .addAllVarianceComponents(grouping.components(keys, weighted.scales(), equations.getBlocksList()));

        Map<String, ByteString> files = new TreeMap<>();
        if (withRows) {
            files.put(Residuals.FILE, predicted.csv());
        } else {
            solution.addWarnings(
                    "some of the equations were saved without their rows, so there are no predicted residuals");
        }
        files.put(SolutionBuilder.FILE, SolutionBuilder.json(solution.build()));
        files.put(Report.FILE, Report.of(solution.build(), predicted));
        files.put(SavedEquations.FILE, equations.toByteString());
        return files;
    }

    private double scale(io.perilune.proto.estimator.v1.Block block) {
        return scales.getOrDefault(grouping.of(block), 1.0);
    }

    private SeriesStatistics statistics(List<io.perilune.proto.estimator.v1.Block> blocks) {
        double squares = 0;
        double weights = 0;
        double scalesSquared = 0;
        SeriesStatistics.Builder all = SeriesStatistics.newBuilder()
                .setSeries(blocks.getFirst().getSeries())
                .setKind(blocks.getFirst().getKind())
                .setUnit(blocks.getFirst().getUnit());
        for (var block : blocks) {
            double squared = Math.pow(scale(block), 2);
            squares += SavedEquations.block(block).sumOfSquares(weighted.adjustment()::step) / squared;
            weights += block.getWeightSum() / squared;
            scalesSquared += block.getCount() * squared;
            all.setSimulated(all.getSimulated() || block.getSimulated())
                    .setCount(all.getCount() + block.getCount())
                    .setUsed(all.getUsed() + block.getUsed());
        }
        return all.setWeightedRms(all.getUsed() == 0 ? 0 : Math.sqrt(squares / weights))
                .setScatter(all.getUsed() == 0 ? 0 : Math.sqrt(squares / all.getUsed()))
                .setSigmaScale(Math.sqrt(scalesSquared / all.getCount()))
                .build();
    }
}
