package io.perilune.ephemeris.integration;

import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.table.Grid;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.force.Masses;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;

/** Integrates models, in steps of an eighth of a day. The two directions from the epoch run on two threads. */
public final class Propagator {

    private static final double STEP_DAYS = 0.125;

    /** On a quarter-day table, interpolation errs by 0.03 mm. */
    private static final int STEPS_PER_ROW = 2;

    private static final int STEPS_PER_REPORT = 4096;
    private static final int LONGEST_YEARS = 3000;

    private final DoubleConsumer progress;
    private final AtomicLong stepsDone = new AtomicLong();

    private Propagator(DoubleConsumer progress) {
        this.progress = progress;
    }

    /** The model with its initial conditions carried to another epoch. Progress, from 0 to 1, may throw to stop it. */
    public static Model carry(Model model, Epoch epoch, DoubleConsumer progress) {
        requireWithinReach(model, epoch);
        long wholeSeconds = epoch.wholeSecondsSince(model.epoch());
        long stepSeconds = (long) (STEP_DAYS * Epoch.SECONDS_PER_DAY);
        long steps = wholeSeconds / stepSeconds;
        Motion motion = new Motion(model, List.of());
        State state = new Propagator(progress).travel(motion, steps, Math.abs(steps), (_, _) -> {});

        // The rest is timed from the last step, since days from the old epoch would resolve only microseconds.
        Epoch lastStep = model.epoch().plusSeconds((double) (steps * stepSeconds));
        Equations fromLastStep =
                (days, at, derivatives, again) -> motion.evaluate(steps * STEP_DAYS + days, at, derivatives, again);
        Starter.advance(fromLastStep, state, 0, epoch.daysSince(lastStep));
        return model.at(epoch, motion.conditions(state));
    }

    /** A table over the span, with the partial derivatives for the given adjustable parameters. */
    public static TabulatedEphemeris integrate(
            Model model, Span span, List<Parameter> partials, DoubleConsumer progress) {
        requireWithinReach(model, span.start());
        requireWithinReach(model, span.end());
        Grid grid = new Grid(model.epoch(), (int) (STEPS_PER_ROW * STEP_DAYS * Epoch.SECONDS_PER_DAY));
        Span margins = span.widenedByDays(TabulatedEphemeris.marginDays(span));
        int first = grid.firstRowFor(margins.start());
        int last = grid.lastRowFor(margins.end());
        TabulatedEphemeris.Tables tables = TabulatedEphemeris.Tables.ofZeros(first, last, partials.size());

        long[] ends = {(long) STEPS_PER_ROW * Math.min(first, 0), (long) STEPS_PER_ROW * Math.max(last, 0)};
        Propagator propagator = new Propagator(progress);
        Parallel.map(ends.length, direction -> {
            Motion motion = new Motion(model, partials);
            return propagator.travel(motion, ends[direction], ends[1] - ends[0], (state, row) -> {
                if (row >= first && row <= last) {
                    motion.tabulate(state, tables, row);
                }
            });
        });
        return new TabulatedEphemeris(
                model.family(),
                span,
                grid,
                tables,
                model.value(Masses.EARTH_MOON_RATIO),
                partials.stream().map(Parameter::name).toList());
    }

    /** Takes this many steps from the epoch, backward if negative, and offers the state at each row. */
    private State travel(Motion motion, long steps, long stepsInAll, ObjIntConsumer<State> atRow) {
        State start = motion.initialState();
        atRow.accept(start, 0);
        if (steps == 0) {
            return start;
        }
        int sign = Long.signum(steps);
        StormerCowell integrator = new StormerCowell(motion, start, sign * STEP_DAYS);
        for (int step = 1; step <= Math.abs(steps); step++) {
            integrator.advance();
            motion.requireSound(integrator, sign * step * STEP_DAYS);
            if (step % STEPS_PER_ROW == 0) {
                atRow.accept(integrator.state(), sign * step / STEPS_PER_ROW);
            }
            if (step % STEPS_PER_REPORT == 0) {
                progress.accept((double) stepsDone.addAndGet(STEPS_PER_REPORT) / stepsInAll);
            }
        }
        return integrator.state();
    }

    private static void requireWithinReach(Model model, Epoch time) {
        if (Math.abs(time.daysSince(model.epoch())) > LONGEST_YEARS * Epoch.DAYS_PER_YEAR) {
            throw new InvalidInputException(
                    time + " is more than " + LONGEST_YEARS + " years from the model's epoch, " + model.epoch());
        }
    }
}
