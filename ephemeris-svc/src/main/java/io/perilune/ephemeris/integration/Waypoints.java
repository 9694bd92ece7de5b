package io.perilune.ephemeris.integration;

import io.perilune.common.Parallel;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Precomputed;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The integrator's whole memory at intervals from 1900 to 2100, for the presets as they stand. An integration that goes on from one gives
 * the same digits as one from the epoch. They are {@link Precomputed}.
 */
public final class Waypoints {
    /** It is 256 days. */
    private static final int STEPS_APART = 2048;

    private static final Span COVERED =
            new Span(Epoch.midnight(TimeScale.TDB, 15_020), Epoch.midnight(TimeScale.TDB, 88_434));

    private Waypoints() {}

    public static void write(List<Model> models, Precomputed.Shelf shelf) {
        Parallel.map(2 * models.size(), task -> write(models.get(task / 2), task % 2 == 0 ? 1 : -1, shelf));
    }

    /** An arc that has come as near as it can to so many steps from the epoch, without passing them. The direction is 1 or -1. */
    static IntegrationArc toward(Model model, int direction, int steps) {
        int number = model.planets().isPresent() ? 0 : Math.min(steps / STEPS_APART, count(model, direction));
        Optional<ByteBuffer> saved = number < 1 ? Optional.empty() : Precomputed.find(key(model, direction * number));
        return saved.map(bytes ->
                        IntegrationArc.resumed(model, direction * Propagator.STEP_DAYS, number * STEPS_APART, bytes))
                .orElseGet(() -> new IntegrationArc(model, direction * Propagator.STEP_DAYS));
    }

    private static int write(Model model, int direction, Precomputed.Shelf shelf) {
        IntegrationArc arc = new IntegrationArc(model, direction * Propagator.STEP_DAYS);
        for (int number = 1; number <= count(model, direction); number++) {
            while (arc.steps() < number * STEPS_APART) {
                arc.advance();
            }
            shelf.put(key(model, direction * number), arc.save());
        }
        return arc.steps();
    }

    private static int count(Model model, int direction) {
        return (int) (direction
                * (direction > 0 ? COVERED.end() : COVERED.start()).daysSince(model.epoch())
                / (STEPS_APART * Propagator.STEP_DAYS));
    }

    private static String key(Model model, int number) {
        StringBuilder all = new StringBuilder()
                .append(model.dynamics().termIds())
                .append(new TreeSet<>(model.termsOff()))
                .append(model.registry().state().asteroids())
                .append(model.epoch().mjd())
                .append(' ')
                .append(model.epoch().second() + model.epoch().fraction());
        new TreeMap<>(model.values()).forEach((name, value) -> all.append(name).append(Double.doubleToLongBits(value)));
        return all.append(' ').append(number).toString();
    }
}
