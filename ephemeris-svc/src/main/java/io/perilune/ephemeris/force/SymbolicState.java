package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Graph;
import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The state of the solar system at one instant, as the inputs of a graph. Vectors are in the ICRF. */
final class SymbolicState {

    private final Graph graph = new Graph();
    private final Real days = graph.variable();
    private final List<Vec> positions = vectors(Body.INTEGRATED.size());
    private final List<Vec> velocities = vectors(Body.INTEGRATED.size());
    private final List<Vec> rotation = vectors(3);
    private final List<Vec> asteroidPulls = vectors(Body.MASSES.size());
    private final List<Vec> slowPulls = vectors(Body.MASSES.size());
    private final Vec foreseenPole = Vec.variable(graph);
    private final Map<String, Real> inputs = new HashMap<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<List<Object>, Object> formed = new HashMap<>();
    private final Dynamics dynamics;
    private boolean foreseesPole;

    SymbolicState(Dynamics dynamics) {
        this.dynamics = dynamics;
    }

    Dynamics dynamics() {
        return dynamics;
    }

    /** Those that have been asked for, in the order of their inputs. */
    List<Parameter> parameters() {
        return List.copyOf(parameters);
    }

    Graph graph() {
        return graph;
    }

    /** TDB days since J2000. */
    Real days() {
        return days;
    }

    /** The parameter in the units of the equations. */
    Real value(Parameter parameter) {
        return input(parameter).times(parameter.unit().inEquations());
    }

    /** The parameter in its own unit. */
    Real input(Parameter parameter) {
        return inputs.computeIfAbsent(parameter.name(), _ -> {
            parameters.add(parameter);
            return graph.parameter();
        });
    }

    /** Forms an expression that many others ask for only once. The graph would find it to be the same anyway, so this only saves time. */
    @SuppressWarnings("unchecked") // Each key is used with one type.
    <T> T shared(Supplier<T> expression, Object... key) {
        List<Object> name = List.of(key);
        Object found = formed.get(name);
        if (found == null) {
            found = expression.get();
            formed.put(name, found);
        }
        return (T) found;
    }

    Vec zero() {
        return Vec.constant(graph, 0, 0, 0);
    }

    /** One of the {@link Body#INTEGRATED} vectors. */
    Vec integratedPosition(Body body) {
        return positions.get(Body.INTEGRATED.indexOf(body));
    }

    Vec integratedVelocity(Body body) {
        return velocities.get(Body.INTEGRATED.indexOf(body));
    }

    /** Barycentric. */
    Vec velocity(Body body) {
        return barycentric(body, velocities);
    }

    /** The position of one body as seen from another. */
    Vec separation(Body from, Body to) {
        return shared(() -> difference(from, to, positions), "separation", from, to);
    }

    Vec relativeVelocity(Body from, Body to) {
        return difference(from, to, velocities);
    }

    /** The Euler angles φ, θ and ψ of the Moon's mantle. */
    Vec lunarAngles() {
        return rotation.get(0);
    }

    /** ω, in the mantle's frame. */
    Vec mantleSpin() {
        return rotation.get(1);
    }

    /** The spin of the Moon's fluid core, in the mantle's frame. */
    Vec coreSpin() {
        return rotation.get(2);
    }

    /** Turns ICRF components into those of the mantle's principal axes. */
    Mat toMantle() {
        Vec angles = lunarAngles();
        return Mat.rotationZ(angles.z()).times(Mat.rotationX(angles.y()).times(Mat.rotationZ(angles.x())));
    }

    /** The acceleration that all the asteroids give a body, which {@link AsteroidBelt} computes. */
    Vec asteroidPull(Body body) {
        return asteroidPulls.get(Body.MASSES.indexOf(body));
    }

    /** The sum of every {@link Term#slowPart}, as the integrator foresees it. */
    Vec slowPull(Body body) {
        return slowPulls.get(Body.MASSES.indexOf(body));
    }

    /** A unit vector along the Earth's axis. */
    Vec earthPole() {
        return foreseesPole ? foreseenPole : shared(() -> EarthPole.of(this), "pole");
    }

    /** From now on the Earth's pole is an input, as the integrator foresees it. Its sines would be a tenth of the work of a step. */
    void foreseePole() {
        foreseesPole = true;
    }

    private Vec difference(Body from, Body to, List<Vec> vectors) {
        if (from.compareTo(to) > 0) {
            return difference(to, from, vectors).negate();
        }
        if (from == Body.EARTH && to == Body.MOON) {
            return vectors.get(Body.INTEGRATED.indexOf(Body.MOON));
        }
        return barycentric(to, vectors).minus(barycentric(from, vectors));
    }

    private Vec barycentric(Body body, List<Vec> vectors) {
        if (body != Body.EARTH && body != Body.MOON) {
            return vectors.get(Body.INTEGRATED.indexOf(body));
        }
        Real share = body == Body.MOON
                ? Masses.share(this, Body.EARTH)
                : Masses.share(this, Body.MOON).negate();
        return barycentric(Body.EARTH_MOON_BARYCENTER, vectors)
                .plus(vectors.get(Body.INTEGRATED.indexOf(Body.MOON)).times(share));
    }

    private List<Vec> vectors(int count) {
        return Stream.generate(() -> Vec.variable(graph)).limit(count).toList();
    }
}
