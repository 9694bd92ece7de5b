package io.perilune.ephemeris.integration;

import io.perilune.ephemeris.force.Jacobian;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The integration of the variational equations along an {@link IntegrationArc}. It takes one step for every two of the arc's, and follows some
 * days behind, since its {@link JacobianTrack} looks ahead. Not thread-safe.
 */
final class PartialsArc {
    /** The highest backward difference of the corrector. At this step a higher one would be unstable. It errs by a part in 10¹² of the force. */
    private static final int ORDER = 9;

    /** Of the arc's steps in each of these. */
    private static final int STEPS = 2;

    /** It is shown a group's partials at the epoch and after each step, with the number of the arc's steps to there. */
    interface Listener {
        void show(int group, Variations variations, int arcSteps);
    }

    private final JacobianTrack track;
    private final double[] entries;
    private final List<Variations> variations;
    private final List<StormerCowell> integrators;
    private final Listener listener;
    private int steps;

    /** The step is the arc's. Each group varies as many bodies as its own parameters move. */
    PartialsArc(Model model, List<List<Parameter>> groups, double stepDays, Listener listener) {
        Jacobian jacobian = model.dynamics().jacobian(model.termsOff(), groups);
        track = new JacobianTrack(model, jacobian, STEPS * stepDays);
        entries = new double[jacobian.size()];
        variations = jacobian.matrices().stream()
                .map(matrix -> new Variations(model, matrix, entries))
                .toList();
        integrators = variations.stream()
                .map(group ->
                        new StormerCowell(group, group.state(), STEPS * stepDays, past(model, group, STEPS * stepDays)))
                .toList();
        this.listener = listener;
        IntStream.range(0, groups.size()).forEach(group -> listener.show(group, variations.get(group), 0));
    }

    /** See {@link IntegrationArc#expect}. Partials are mostly for a fit, which will integrate them once more at least. */
    void expect(int arcSteps) {
        track.expect(2 * (arcSteps / STEPS));
    }

    /** It must be shown the arc at the epoch, and after each of its steps. */
    void follow(IntegrationArc arc) {
        if (arc.steps() % STEPS == 0) {
            track.add(arc.state());
            advanceTo(track.last() - JacobianTrack.LAG);
        }
    }

    /** Catches up with the arc, which has ended. */
    void finish() {
        advanceTo(track.last());
    }

    private void advanceTo(int last) {
        while (steps < last) {
            track.at(++steps, entries);
            for (int group = 0; group < variations.size(); group++) {
                integrators.get(group).advance();
                listener.show(group, variations.get(group), STEPS * steps);
            }
        }
    }

    /** The derivatives at the epoch and the steps before it. Partials need fewer digits than the motion, so the starter takes whole steps. */
    private List<double[]> past(Model model, Variations group, double stepDays) {
        Motion motion = new Motion(model);
        AsteroidEquations asteroids = new AsteroidEquations(model, motion);
        Equations alongMotion = (days, state, derivatives, again) -> {
            track.evaluate(days, motion.state(), entries);
            group.evaluate(days, state, derivatives, again);
        };
        List<Starter.Part> parts = List.of(
                new Starter.Part(asteroids, asteroids.state()),
                new Starter.Part(motion, motion.state()),
                new Starter.Part(alongMotion, group.state()));
        double[] start = group.state().flat();
        List<double[]> past = new ArrayList<>(List.of(parts.getLast().derivatives(0)));
        for (int j = 1; j <= ORDER; j++) {
            Starter.advance(parts, -(j - 1) * stepDays, -stepDays, 1);
            motion.prescribe(-j * stepDays);
            past.add(parts.getLast().derivatives(-j * stepDays));
        }
        group.state().set(start);
        return past;
    }
}
