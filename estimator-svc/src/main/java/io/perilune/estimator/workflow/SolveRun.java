package io.perilune.estimator.workflow;

import com.google.protobuf.ByteString;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.Messages;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Exclusion;
import io.perilune.estimator.equations.Grouping;
import io.perilune.estimator.equations.Merge;
import io.perilune.estimator.equations.SavedRow;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.job.Exclusions;
import io.perilune.estimator.job.MergedJob;
import io.perilune.estimator.job.Selections;
import io.perilune.estimator.output.Provenance;
import io.perilune.estimator.output.SavedEquations;
import io.perilune.estimator.output.SolutionBuilder;
import io.perilune.estimator.solution.LinearSolution;
import io.perilune.estimator.solution.Solved;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One solution of saved equations, with nothing integrated. */
public final class SolveRun {

    private SolveRun() {}

    /** The output files, by name. */
    public static Map<String, ByteString> files(SolveRequest request) {
        Grouping grouping = Grouping.of(request.getReweight(), request.getReweightByList(), "reweight_by");
        request.getValuesMap().values().forEach(value -> Messages.finite(value, ""));
        List<SavedEquations> saved = Messages.files(request.getFilesList()).stream()
                .map(SavedEquations::read)
                .toList();
        Merge merge = new Merge(
                excluding(
                        Exclusions.of(request.getExcludeList()),
                        saved.stream().map(SavedEquations::set).toList()),
                new Merge.Choice(
                        request.getSeriesList(),
                        request.getWithoutSeriesList(),
                        Selections.of(request.getEstimateList()),
                        request.getHoldList(),
                        request.getValuesMap(),
                        request.getSigmaScalesMap()));
        EquationSet merged = merge.merged();
        List<String> taken = merge.parts().stream().map(EquationSet::name).toList();
        List<Provenance> parts = saved.stream()
                .filter(one -> taken.contains(one.set().name()))
                .map(SavedEquations::provenance)
                .toList();
        Job job = MergedJob.of(
                parts.stream().map(Provenance::job).toList(),
                merged.held(),
                merge.nominalValues().keySet(),
                Constraints.resolved(request.getConstraintsList(), merge.nominalValues()));
        Solved solved = LinearSolution.of(
                merge,
                merged,
                Constraints.relations(job.getConstraintsList(), merged.held()),
                grouping,
                request.getJackknife());
        return new SolutionBuilder(
                        solved,
                        Provenance.of(
                                job.toBuilder()
                                        .addAllExclude(request.getExcludeList())
                                        .build(),
                                parts))
                .files();
    }

    /** A night may be spread over several sets. Each exclusion must meet something. */
    private static List<EquationSet> excluding(List<Exclusion> exclusions, List<EquationSet> sets) {
        if (exclusions.isEmpty()) {
            return sets;
        }
        Exclusion.Matches matches = Exclusion.among(
                exclusions,
                sets.stream()
                        .flatMap(set -> set.rows().stream())
                        .map(SavedRow::label)
                        .toList());
        List<EquationSet> fewer = new ArrayList<>();
        for (EquationSet set : sets) {
            int first =
                    fewer.stream().mapToInt(earlier -> earlier.rows().size()).sum();
            fewer.add(set.relabelled((row, label) -> matches.applied(first + row, label)));
        }
        if (!matches.unmatched().isEmpty()) {
            throw new InvalidInputException("exclude", matches.unmatched().getFirst());
        }
        if (fewer.stream().allMatch(set -> set.used() == 0)) {
            throw new InvalidInputException("exclude", "every observation is excluded");
        }
        return fewer;
    }
}
