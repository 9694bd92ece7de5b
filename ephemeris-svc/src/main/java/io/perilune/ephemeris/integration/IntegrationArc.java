package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Formulas;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One integration from a model's epoch, in one direction. The Moon and the planets take every step, and the asteroids one for every four,
 * each with its own integrator. Not thread-safe.
 */
final class IntegrationArc {
    /** The highest backward difference of the corrector, which is Slade's (1971, IV.A). */
    private static final int MOTION_ORDER = 11;

    private static final int STEPS_OF_PAST = AsteroidEquations.STEPS * AsteroidEquations.ORDER;

    private final double stepDays;
    private final Motion motion;
    private final AsteroidEquations asteroids;

    private final List<Starter.Part> parts = new ArrayList<>();
    private final StormerCowell ofMotion;
    private final StormerCowell ofAsteroids;

    private int steps;

    /** The step, in days, is negative to go backward. */
    IntegrationArc(Model model, double stepDays) {
        this(model, stepDays, false);
    }

    private IntegrationArc(Model model, double stepDays, boolean blank) {
        this.stepDays = stepDays;
        motion = new Motion(model);
        asteroids = new AsteroidEquations(model, motion);

        parts.add(new Starter.Part(asteroids, asteroids.state()));
        parts.add(new Starter.Part(motion, motion.state()));

        List<List<double[]>> past = blank ? blankPast() : past();
        asteroids.startFrom(past.getLast());
        ofAsteroids = new StormerCowell(
                asteroids,
                asteroids.state(),
                AsteroidEquations.STEPS * stepDays,
                every(AsteroidEquations.STEPS, AsteroidEquations.ORDER, past.get(0)));
        List<double[]> pastMotion = every(1, MOTION_ORDER, past.get(1));
        ofMotion = model.planets().isEmpty()
                ? new StormerCowell(motion, motion.state(), stepDays, pastMotion)
                : MoonAlone.integrator(motion, stepDays, pastMotion);
    }

    /** One that goes on from what {@link #save} gave after so many steps, with every digit as if it had taken them. */
    static IntegrationArc resumed(Model model, double stepDays, int steps, ByteBuffer saved) {
        IntegrationArc arc = new IntegrationArc(model, stepDays, true);
        DoubleBuffer numbers = saved.asDoubleBuffer();
        arc.memory().forEach(numbers::get);
        arc.steps = steps;
        arc.ofMotion.setSteps(steps);
        arc.ofAsteroids.setSteps(steps / AsteroidEquations.STEPS);
        return arc;
    }

    /** At a step that the asteroids have taken too. */
    byte[] save() {
        ByteBuffer saved = ByteBuffer.allocate(
                Double.BYTES * memory().stream().mapToInt(array -> array.length).sum());
        memory().forEach(saved.asDoubleBuffer()::put);
        return saved.array();
    }

    /** How many it has taken. */
    int steps() {
        return steps;
    }

    /** Says how many steps are to come, so that what is worth compiling is compiled at once. */
    void expect(int more) {
        motion.expect(more);
        asteroids.expect(more / AsteroidEquations.STEPS);
    }

    void advance() {
        asteroids.foresee(steps++ % AsteroidEquations.STEPS);
        ofMotion.advance();
        motion.requireSound(ofMotion, steps * stepDays);
        if (steps % AsteroidEquations.STEPS == 0) {
            ofAsteroids.advance();
            asteroids.remember();
        }
    }

    /** That of the Moon and the planets, which each step moves in place. */
    State state() {
        return motion.state();
    }

    void tabulate(TabulatedEphemeris ephemeris, int row) {
        motion.tabulate(steps * stepDays, ephemeris, row);
    }

    /** Ends the journey, from a step that the asteroids have taken too, with a few steps more of any length. It gives the state as a model holds it. */
    double[] endAfter(double days) {
        int pieces = (int) Math.ceil(Math.abs(days / stepDays));
        for (int i = 0; i < pieces; i++) {
            Starter.advance(parts, steps * stepDays + i * days / pieces, days / pieces);
        }
        State bodies = motion.state();
        return Stream.of(
                        bodies.positions,
                        asteroids.state().positions,
                        Arrays.copyOf(bodies.rates, Formulas.COORDINATES),
                        asteroids.state().rates,
                        Arrays.copyOfRange(bodies.rates, Formulas.COORDINATES, bodies.rates.length))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The starter runs against the direction of travel. It gives each part's derivatives, and then the slow inputs, at the start and the steps before it. */
    private List<List<double[]>> past() {
        List<double[]> start = parts.stream().map(part -> part.state().flat()).toList();
        List<List<double[]>> past = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(parts.size() + 1L)
                .toList();
        for (int j = 0; j <= STEPS_OF_PAST; j++) {
            if (j > 0) {
                Starter.advance(parts, -(j - 1) * stepDays, -stepDays);
            }
            for (int k = 0; k < parts.size(); k++) {
                past.get(k).add(parts.get(k).derivatives(-j * stepDays));
            }
            past.getLast().add(motion.slowInputs().clone());
        }
        for (int k = 0; k < parts.size(); k++) {
            parts.get(k).state().set(start.get(k));
        }
        return past;
    }

    private List<double[]> memory() {
        return Stream.of(ofMotion.memory(), ofAsteroids.memory(), asteroids.memory())
                .flatMap(List::stream)
                .toList();
    }

    /** As {@link #past}, but of zeros. */
    private List<List<double[]>> blankPast() {
        return Stream.of(asteroids.state().rates, motion.state().rates, motion.slowInputs())
                .map(like -> Stream.generate(() -> new double[like.length])
                        .limit(STEPS_OF_PAST + 1)
                        .toList())
                .toList();
    }

    private static List<double[]> every(int stride, int order, List<double[]> past) {
        return IntStream.rangeClosed(0, order)
                .mapToObj(j -> past.get(stride * j))
                .toList();
    }
}
