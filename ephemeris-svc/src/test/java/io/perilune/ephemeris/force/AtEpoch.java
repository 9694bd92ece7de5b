package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.preset.Presets;
import io.perilune.ephemeris.system.Body;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Evaluates expressions of the equations of motion at the epoch of the preset de430. */
final class AtEpoch {

    /** With the true delays of the tides, as the independent implementation has them. */
    static final Model MODEL = Presets.find("de430", 1).model();

    private AtEpoch() {}

    static Forces only(SymbolicState system, String terms) {
        Set<String> off = new HashSet<>(MODEL.dynamics().termNames());
        Arrays.asList(terms.split(" ")).forEach(off::remove);
        return MODEL.dynamics().forces(system, off);
    }

    static Vector3D evaluate(Model model, Function<SymbolicState, Vec> expression) {
        SymbolicState system = new SymbolicState(MODEL.dynamics());
        Formulas.Evaluator evaluator =
                new Formulas(system, expression.apply(system).components()).evaluator(model::value);
        double[] state = model.initialState();
        double[] positions = Arrays.copyOf(state, 3 * model.registry().state().bodyCount());
        double[] rates = Arrays.copyOfRange(state, positions.length, state.length);
        double days = model.epoch().daysSinceJ2000();
        AsteroidBelt belt = new AsteroidBelt(
                MODEL.dynamics(), model.inEquations(model.registry().asteroidMasses()), model::value);
        double[] asteroids = Arrays.copyOfRange(positions, Formulas.COORDINATES, positions.length);
        double[] pulls = new double[3 * Body.MASSES.size()];
        belt.attract(days, positions, asteroids, new double[asteroids.length], pulls);
        evaluator.setSlowInputs(pulls);
        evaluator.evaluate(days, positions, rates, positions.length);
        return new Vector3D(evaluator.output(0), evaluator.output(1), evaluator.output(2));
    }
}
