package io.perilune.estimator.solution;

import io.perilune.common.InvalidInputException;
import io.perilune.common.text.Names;
import io.perilune.estimator.equations.Compatibility;
import io.perilune.estimator.equations.Distance;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.LabelledRows;
import io.perilune.estimator.equations.ModelIdentity;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.equations.SavedRow;
import io.perilune.estimator.fit.GaussNewton;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * New observations, solved together with the saved equations of a solution. Where those have their rows, all are edited and
 * weighted again as one fit of everything would. Only the new ones are ever computed, and again only if the solution moves far.
 */
public final class Update implements GaussNewton.Problem {

    /** The new observations and their model. */
    public interface Observed {
        /** A row for each, with a column for each unknown. */
        List<Row> linearize(Map<String, Double> values);

        /** One for each row, once they have been linearized. */
        List<Label> labels();

        /** The parameters that they depend on and that are not estimated, once they have been linearized. */
        Map<String, Double> held();
    }

    private final EquationSet saved;
    private final Priors priors;
    private final Observed observed;
    private final SolverOptions options;
    private final List<String> warnings = new ArrayList<>();
    private List<Integer> fresh = List.of();
    private LabelledRows sorted;

    /**
     * The priors have the saved columns and any that join them, each starting at the solution.
     *
     * @param saved whose rows must have their sigmas as they were before any re-weighting
     */
    public Update(EquationSet saved, Priors priors, Observed observed, SolverOptions options) {
        priors.names().stream().filter(saved.held()::containsKey).findFirst().ifPresent(name -> {
            throw new InvalidInputException(
                    "estimate",
                    "the solution's observations depend on " + name
                            + ", which was held fixed; to estimate it, fit them all again");
        });
        saved.rows().stream()
                .filter(row -> row.label().isLaserRange())
                .mapToDouble(row -> row.row().sigma())
                .min()
                .ifPresent(options::requireAboveNights);
        this.saved = saved;
        this.priors = priors;
        this.observed = observed;
        this.options = options;
        sorted = options.sort(List.of());
    }

    /** The identity is that of the solution's model with what the new observations add. */
    public Solved solve(ModelIdentity model, Consumer<GaussNewton.Step> listener) {
        EquationSet joined = new EquationSet("the update", List.of(), Map.of(), List.of(), List.of(), model);
        Compatibility.requireOneModel(List.of(saved, joined));
        Compatibility.requireCorrectionsShared(List.of(saved, joined), Set.copyOf(priors.names()));
        LastIteration last =
                new LastIteration(options.iteration().run(this, priors, listener), sorted, priors, options);
        List<Distance> distance = List.of(Distance.of(saved, last.outcome().values()));
        warnings.addAll(Distance.judge(distance, false));

        Map<String, Double> held = new TreeMap<>(observed.held());
        held.putAll(saved.held());
        List<SavedBlock> blocks = new ArrayList<>();
        if (saved.hasRows()) {
            Map<SavedBlock.Key, Map<String, Double>> formed = saved.blocks().stream()
                    .collect(Collectors.toMap(SavedBlock::key, saved::formedAt, (first, _) -> first));
            last.blocks().forEach(block -> blocks.add(block.formedAt(formed.getOrDefault(block.key(), Map.of()))));
        } else {
            blocks.addAll(saved.moved(last.columns(), Map.of(), Map.of()).blocks());
            blocks.addAll(last.blocks());
            warnings.add(
                    "the solution was saved without its rows, so its observations keep their weights, and only the new ones have residuals");
        }
        Residuals residuals =
                last.residuals(i -> last.outcome().last().rows().get(i).remainder(last::step));
        return last.solved(
                new EquationSet(
                        joined.name(),
                        last.columns(),
                        held,
                        blocks,
                        saved.hasRows() && options.saveRows() ? last.rows() : List.of(),
                        model),
                residuals,
                saved.hasRows() ? residuals.statistics() : Statistics.ofBlocks(blocks, last::step, _ -> 1),
                distance,
                warnings);
    }

    /** The saved rows come first. */
    @Override
    public List<Row> linearize(Map<String, Double> values) {
        List<Row> rows = observed.linearize(values);
        if (fresh.isEmpty()) {
            fresh = fresh(observed.labels());
            sorted = options.sort(Stream.concat(
                            saved.rows().stream().map(SavedRow::label),
                            fresh.stream().map(observed.labels()::get))
                    .toList());
        }
        return Stream.concat(
                        savedAt(values).rows().stream().map(SavedRow::row),
                        fresh.stream().map(rows::get))
                .toList();
    }

    @Override
    public List<Block> fixedEquations(Map<String, Double> values) {
        return saved.hasRows()
                ? List.of()
                : savedAt(values).blocks().stream().map(SavedBlock::equations).toList();
    }

    @Override
    public boolean holdsOver(GaussNewton.Step step) {
        int first = saved.rows().size();
        int end = step.rows().size();
        return Distance.isNear(
                step.rows().subList(first, end),
                sorted.labels().subList(first, end),
                step.solution().adjustment()::step);
    }

    @Override
    public LabelledRows sorting() {
        return sorted;
    }

    private EquationSet savedAt(Map<String, Double> values) {
        return saved.moved(
                priors.unknowns().stream()
                        .map(unknown -> unknown.startingAt(Objects.requireNonNull(values.get(unknown.name()))))
                        .toList(),
                Map.of(),
                Map.of());
    }

    /** The numbers of the observations that the solution lacks. */
    private List<Integer> fresh(List<Label> labels) {
        Map<Boolean, List<Integer>> known = IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.partitioningBy(i -> saved.holds(labels.get(i))));
        List<Integer> lacking = known.getOrDefault(false, List.of());
        List<String> again = known.getOrDefault(true, List.of()).stream()
                .map(i -> labels.get(i).source())
                .toList();
        if (lacking.isEmpty()) {
            throw new InvalidInputException("the solution has all " + labels.size() + " of these observations already");
        }
        if (!again.isEmpty()) {
            warnings.add(again.size() + " observations are in the solution already, and stay as it has them: "
                    + Names.list(again));
        }
        Set<List<Object>> years = labels.stream()
                .map(label -> List.<Object>of(label.station(), label.year()))
                .collect(Collectors.toSet());
        saved.blocks().stream()
                .filter(block -> block.coverage().isEmpty()
                        && years.contains(
                                List.of(block.key().station(), block.key().year())))
                .findFirst()
                .ifPresent(block -> warnings.add("the solution does not say which observations it has from "
                        + block.key().station() + " in " + block.key().year() + "; any that come again count twice"));
        return lacking;
    }
}
