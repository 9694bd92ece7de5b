package io.perilune.ephemeris.integration;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.PartialTable;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Integrates models, in steps of an eighth of a day. The two directions from the epoch run on two threads.
 * The partials that need every planet's variational equations are one group, and the others are another.
 */
public final class Propagator {

    static final double STEP_DAYS = 0.125;

    private static final int STEP_SECONDS = (int) (STEP_DAYS * Epoch.SECONDS_PER_DAY);
    private static final int STEPS_PER_REPORT = 4096;
    private static final int LONGEST_YEARS = 3000;

    private final DoubleConsumer progress;
    private final AtomicLong stepsInAll;
    private final AtomicLong stepsDone = new AtomicLong();

    private Propagator(DoubleConsumer progress, long stepsInAll) {
        this.progress = progress;
        this.stepsInAll = new AtomicLong(stepsInAll);
    }

    /** The model with its initial conditions carried to another epoch. Progress, from 0 to 1, may throw to stop it. */
    public static Model carry(Model model, Epoch epoch, DoubleConsumer progress) {
        requireWithinReach(model, epoch);
        int steps = AsteroidEquations.STEPS
                * (int) (epoch.wholeSecondsSince(model.epoch()) / STEP_SECONDS / AsteroidEquations.STEPS);
        IntegrationArc arc = Waypoints.toward(model, epoch.isBefore(model.epoch()) ? -1 : 1, Math.abs(steps));
        arc.expect(Math.abs(steps) - arc.steps());
        new Propagator(progress, Math.abs(steps) - arc.steps()).travel(arc, steps, _ -> {});
        return model.startingAt(
                epoch, arc.endAfter(epoch.daysSince(model.epoch().plusSeconds((double) steps * STEP_SECONDS))));
    }

    /** A table over the span, with the partial derivatives for the given adjustable parameters. */
    public static TabulatedEphemeris integrate(
            Model model, Span span, List<Parameter> partials, DoubleConsumer progress) {
        return integrate(model, span, partials, MemoryBudget.UNLIMITED, progress);
    }

    /** The same, if a server has room for it. */
    public static TabulatedEphemeris integrate(
            Model model, Span span, List<Parameter> partials, MemoryBudget memory, DoubleConsumer progress) {
        check(model, span, partials, memory);
        return memory.with(bytes(model, span, partials), "the table", () -> tabulate(model, span, partials, progress));
    }

    /** Refuses what an integration would refuse for its span or its size, with nothing integrated. */
    public static void check(Model model, Span span, List<Parameter> partials, MemoryBudget memory) {
        requireWithinReach(model, span.start());
        requireWithinReach(model, span.end());
        memory.requirePossible(bytes(model, span, partials), "the table");
        model.planets().ifPresent(file -> {
            Grid grid = grid(model);
            Span margins = margins(span, partials);
            Stream.of(
                            model.epoch(),
                            grid.timeOf(grid.firstRowFor(margins.start())),
                            grid.timeOf(grid.lastRowFor(margins.end())))
                    .forEach(time -> file.state(Body.SUN, Body.SOLAR_SYSTEM_BARYCENTER, time));
        });
    }

    private static Grid grid(Model model) {
        return new Grid(model.epoch(), model.stepsPerRow() * STEP_SECONDS);
    }

    /** The span with what interpolation reads beyond its ends. */
    private static Span margins(Span span, List<Parameter> partials) {
        boolean sparseRows = Parameter.Reach.widest(partials).bodies().size() > 1;
        return span.widenedByDays(TabulatedEphemeris.marginDays(span) + (sparseRows ? PartialTable.MARGIN_DAYS : 0));
    }

    private static TabulatedEphemeris tabulate(
            Model model, Span span, List<Parameter> partials, DoubleConsumer progress) {
        int stride = model.stepsPerRow();
        Grid grid = grid(model);
        Span margins = margins(span, partials);
        int first = grid.firstRowFor(margins.start());
        int last = grid.lastRowFor(margins.end());
        List<List<Parameter>> groups = groups(partials);

        TabulatedEphemeris ephemeris = new TabulatedEphemeris(
                model.family(),
                span,
                grid,
                Table.ofZeros(first, last, Formulas.COORDINATES),
                Table.ofZeros(first, last, 3),
                partials.isEmpty()
                        ? List.of()
                        : groups.stream()
                                .map(group -> new PartialTable(
                                        group, model.dynamics().integratesRotation(), grid, first, last))
                                .toList(),
                model.dynamics().gm(model::value));

        int[] ends = {stride * Math.min(first, 0), stride * Math.max(last, 0)};
        List<List<Integer>> arcs = arcs(groups.size(), -ends[0], ends[1]);
        Propagator propagator = new Propagator(progress, (long) arcs.size() * (ends[1] - ends[0]));
        Parallel.map(ends.length * arcs.size(), task -> {
            int end = ends[task % ends.length];
            if (end != 0) {
                propagator.fill(
                        ephemeris, new Rows(first, last, stride), model, groups, arcs.get(task / ends.length), end);
            }
            return end;
        });
        return ephemeris;
    }

    /**
     * The numbers of the groups that follow each arc, given the steps to either side. On one arc they share the motion and most of the Jacobian,
     * which is best if the two sides are work for two cores. Otherwise each has its own, and the last goes first since it is the slowest.
     */
    private static List<List<Integer>> arcs(int groups, int backward, int forward) {
        List<Integer> all = IntStream.range(0, groups).boxed().toList();
        return 2 * Math.min(backward, forward) >= Math.max(backward, forward)
                ? List.of(all)
                : all.reversed().stream().map(List::of).toList();
    }

    /** The rows of a table, which are so many steps apart. */
    private record Rows(int first, int last, int stride) {
        void ifAt(int step, IntConsumer atRow) {
            if (step % stride == 0 && step / stride >= first && step / stride <= last) {
                atRow.accept(step / stride);
            }
        }
    }

    /** Writes the rows on one side of the epoch, for the groups of partials with these numbers. Every arc has the same motion, so only that of the first group writes it. */
    private void fill(
            TabulatedEphemeris ephemeris,
            Rows rows,
            Model model,
            List<List<Parameter>> groups,
            List<Integer> numbers,
            int end) {
        boolean motionAlone = groups.getFirst().isEmpty();
        int direction = Integer.signum(end);
        IntegrationArc arc = motionAlone
                ? Waypoints.toward(model, direction, rows.stride * (direction > 0 ? rows.first : -rows.last))
                : new IntegrationArc(model, direction * STEP_DAYS);
        PartialsArc following = motionAlone
                ? null
                : new PartialsArc(
                        model,
                        numbers.stream().map(groups::get).toList(),
                        direction * STEP_DAYS,
                        (group, variations, steps) -> rows.ifAt(
                                direction * steps,
                                row -> variations.tabulate(
                                        ephemeris.partialTables().get(numbers.get(group)), row)));
        IntConsumer atRow = numbers.contains(0) ? row -> arc.tabulate(ephemeris, row) : _ -> {};
        stepsInAll.addAndGet(-arc.steps());
        // The other direction runs the same code.
        int both = rows.stride * (Math.max(rows.last, 0) - Math.min(rows.first, 0));
        arc.expect(both - arc.steps());
        if (following != null) {
            following.expect(both);
        }
        travel(arc, end, step -> {
            if (following != null) {
                following.follow(arc);
            }
            rows.ifAt(step, atRow);
        });
        if (following != null) {
            following.finish();
        }
    }

    /** At least one, which may be empty. The partials that move every planet come last. */
    private static List<List<Parameter>> groups(List<Parameter> partials) {
        List<List<Parameter>> groups = partials.stream()
                .collect(Collectors.partitioningBy(parameter -> parameter.reach() == Parameter.Reach.ALL))
                .values()
                .stream()
                .filter(group -> !group.isEmpty())
                .toList();
        return groups.isEmpty() ? List.of(List.of()) : groups;
    }

    /** Goes on to this many steps from the epoch, backward if negative, and tells the number of each. */
    private void travel(IntegrationArc arc, int steps, IntConsumer atStep) {
        atStep.accept(Integer.signum(steps) * arc.steps());
        for (int step = arc.steps() + 1; step <= Math.abs(steps); step++) {
            arc.advance();
            atStep.accept(Integer.signum(steps) * step);
            if (step % STEPS_PER_REPORT == 0) {
                progress.accept((double) stepsDone.addAndGet(STEPS_PER_REPORT) / stepsInAll.get());
            }
        }
    }

    private static void requireWithinReach(Model model, Epoch time) {
        if (Math.abs(time.daysSince(model.epoch())) > LONGEST_YEARS * Epoch.DAYS_PER_YEAR) {
            throw new InvalidInputException(
                    time + " is more than " + LONGEST_YEARS + " years from the model's epoch, " + model.epoch());
        }
    }

    /** An estimate of the table's size that is not too low. One that could never fit in the heap is refused. */
    public static long bytes(Model model, Span span, List<Parameter> partials) {
        long rows = (long) ((span.days() + 3 * PartialTable.MARGIN_DAYS) / (STEP_DAYS * model.stepsPerRow()));
        long width = Formulas.COORDINATES
                + 3
                + partials.size()
                        * (5L + Parameter.Reach.widest(partials).bodies().size() / 2 + 1);
        long megabytes = (rows * width * Double.BYTES) >> 20;
        long most = Math.min((Runtime.getRuntime().maxMemory() / 2) >> 20, 8000);
        if (megabytes > most) {
            throw new InvalidInputException("the table would take about " + megabytes + " MB, and " + most
                    + " MB are allowed; shorten the span, ask for fewer partials, or raise the heap limit (-Xmx)");
        }
        return rows * width * Double.BYTES;
    }
}
