package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Gradient;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Elements;
import io.perilune.ephemeris.system.Frame;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The parameters that give the state at a model's epoch. That state is a flat array in the units of the
 * equations: the positions of the {@link Body#INTEGRATED} vectors and the asteroids, their velocities, and the rotation.
 *
 * @param asteroids their numbers
 * @param elements whether the Moon and the inner planets are given by osculating elements
 */
public record InitialState(Dynamics dynamics, List<String> asteroids, boolean elements) {

    private static final List<Body> INNER = List.of(Body.EARTH_MOON_BARYCENTER, Body.MERCURY, Body.VENUS);
    private static final List<String> AXES = List.of("x", "y", "z");

    /** The bodies that have a position. */
    public int bodyCount() {
        return Body.INTEGRATED.size() + asteroids.size();
    }

    /** The six parameters of the body or asteroid at this index. */
    public List<Parameter> ofBody(int index) {
        if (index >= Body.INTEGRATED.size()) {
            String number = asteroids.get(index - Body.INTEGRATED.size());
            return cartesian("asteroid." + number, "barycentric, of asteroid " + number, Parameter.Reach.NONE);
        }
        Body body = Body.INTEGRATED.get(index);
        // In DE430, the wide variational equations run apart from the Moon's many narrow ones.
        Parameter.Reach inner = isClassical() ? Parameter.Reach.INNER_PLANETS : Parameter.Reach.ALL;
        Parameter.Reach planetary = INNER.contains(body) && (isClassical() || body == Body.EARTH_MOON_BARYCENTER)
                ? inner
                : Parameter.Reach.NONE;
        Parameter.Reach reach = body == Body.MOON ? Parameter.Reach.MOON : planetary;
        return hasElements(body)
                ? osculating(body, reach)
                : cartesian(
                        body.key(), (body == Body.MOON ? "geocentric, of " : "barycentric, of ") + body.title(), reach);
    }

    /** None unless the rotation is integrated. */
    public List<Parameter> rotation() {
        if (!dynamics.integratesRotation()) {
            return List.of();
        }
        return Stream.of(
                        Stream.of("phi", "theta", "psi")
                                .map(angle -> Parameter.lunar(
                                        "moon.angle." + angle,
                                        Unit.RADIAN,
                                        "Euler angle of the Moon's mantle at the epoch")),
                        AXES.stream()
                                .map(axis -> Parameter.lunar(
                                        "moon.spin." + axis,
                                        Unit.RADIAN_PER_DAY,
                                        "Spin of the Moon's mantle at the epoch, in its own frame")),
                        AXES.stream()
                                .map(axis -> Parameter.lunar(
                                        "moon.core_spin." + axis,
                                        Unit.RADIAN_PER_DAY,
                                        "Spin of the Moon's core at the epoch, in the mantle's frame")))
                .flatMap(Function.identity())
                .toList();
    }

    public double[] state(ToDoubleFunction<Parameter> values) {
        return Formulas.once(dynamics, values, this::expressions);
    }

    /** For each element of the state in turn, its derivative by each parameter. With elements, it depends on the masses too. */
    public double[] partials(ToDoubleFunction<Parameter> values, List<Parameter> parameters) {
        return Formulas.once(
                dynamics,
                values,
                system -> expressions(system).stream()
                        .flatMap(element ->
                                Gradient.of(
                                        element,
                                        parameters.stream().map(system::input).toList())
                                        .stream())
                        .toList());
    }

    /** The values that would give this state, with the masses that the function gives. */
    public Map<String, Double> conditions(double[] state, ToDoubleFunction<Parameter> values) {
        Map<String, Double> conditions = new HashMap<>();
        for (int index = 0; index < bodyCount(); index++) {
            List<Parameter> six = ofBody(index);
            boolean osculates = index < Body.INTEGRATED.size() && hasElements(Body.INTEGRATED.get(index));
            List<Double> ellipse = osculates ? ellipse(Body.INTEGRATED.get(index), state, values) : List.of();
            for (int i = 0; i < six.size(); i++) {
                double cartesian = state[3 * (index + i / 3 * bodyCount()) + i % 3]
                        / six.get(i).unit().inEquations();
                conditions.put(six.get(i).name(), osculates ? ellipse.get(i) : cartesian);
            }
        }
        List<Parameter> rotation = rotation();
        for (int i = 0; i < rotation.size(); i++) {
            conditions.put(rotation.get(i).name(), state[6 * bodyCount() + i]);
        }
        return conditions;
    }

    private List<Real> expressions(SymbolicState system) {
        List<Ellipse> bodies = IntStream.range(0, bodyCount())
                .mapToObj(index -> expression(system, index))
                .toList();
        List<Real> state = new ArrayList<>();
        bodies.forEach(body -> state.addAll(body.position().components()));
        bodies.forEach(body -> state.addAll(body.velocity().components()));
        rotation().forEach(parameter -> state.add(system.value(parameter)));
        state.addAll(Collections.nCopies(
                Formulas.ROTATION - rotation().size(), system.graph().constant(0)));
        return state;
    }

    private Ellipse expression(SymbolicState system, int index) {
        List<Real> six =
                new ArrayList<>(ofBody(index).stream().map(system::value).toList());
        if (index >= Body.INTEGRATED.size() || !hasElements(Body.INTEGRATED.get(index))) {
            return new Ellipse(
                    new Vec(six.get(0), six.get(1), six.get(2)), new Vec(six.get(3), six.get(4), six.get(5)));
        }
        Body body = Body.INTEGRATED.get(index);
        six.set(0, six.getFirst().times(dynamics.masses().astronomicalUnit(system)));
        Ellipse orbit = Ellipse.of(six, gm(system, body), frame());
        if (body == Body.MOON) {
            return orbit;
        }
        Ellipse sun = expression(system, Body.INTEGRATED.indexOf(Body.SUN));
        return new Ellipse(
                orbit.position().plus(sun.position()), orbit.velocity().plus(sun.velocity()));
    }

    private List<Double> ellipse(Body body, double[] state, ToDoubleFunction<Parameter> values) {
        double[] constants = Formulas.once(
                dynamics,
                values,
                system -> List.of(gm(system, body), dynamics.masses().astronomicalUnit(system)));
        IntFunction<Vector3D> relative = first -> {
            Function<Body, Vector3D> of = one -> new Vector3D(Arrays.copyOfRange(
                    state, first + 3 * Body.INTEGRATED.indexOf(one), first + 3 * Body.INTEGRATED.indexOf(one) + 3));
            return frame().fromIcrf()
                    .applyTo(body == Body.MOON ? of.apply(body) : of.apply(body).subtract(of.apply(Body.SUN)));
        };
        List<Double> six = new ArrayList<>(Elements.of(relative.apply(0), relative.apply(3 * bodyCount()), constants[0])
                .asList());
        six.set(0, six.getFirst() / constants[1]);
        return six;
    }

    private static Real gm(SymbolicState system, Body body) {
        return body == Body.MOON
                ? Masses.statedGm(system, Body.EARTH_MOON_BARYCENTER)
                : Masses.statedGm(system, body).plus(Masses.statedGm(system, Body.SUN));
    }

    private boolean hasElements(Body body) {
        return elements && (body == Body.MOON || INNER.contains(body));
    }

    private boolean isClassical() {
        return dynamics.masses() == MassTable.RECIPROCAL;
    }

    private Frame frame() {
        return isClassical() ? Frame.B1950 : Frame.ICRF;
    }

    private List<Parameter> osculating(Body body, Parameter.Reach reach) {
        String prefix = body.key() + ".elements.";
        String whose =
                " of " + body.title() + (body == Body.MOON ? " about the Earth" : " about the Sun") + " at the epoch";
        String plane = whose + ", on the equator of " + frame();
        return List.of(
                new Parameter(prefix + "a", Unit.AU, "Semi-major axis" + whose, reach),
                new Parameter(prefix + "e", Unit.ONE, "Eccentricity" + whose, reach),
                new Parameter(prefix + "i", Unit.DEGREE, "Inclination" + plane, reach),
                new Parameter(prefix + "node", Unit.DEGREE, "Ascending node" + plane, reach),
                new Parameter(prefix + "periapsis", Unit.DEGREE, "Argument of periapsis" + plane, reach),
                new Parameter(prefix + "mean_anomaly", Unit.DEGREE, "Mean anomaly" + whose, reach));
    }

    private static List<Parameter> cartesian(String key, String whose, Parameter.Reach reach) {
        return Stream.concat(
                        AXES.stream()
                                .map(axis -> new Parameter(
                                        key + ".state." + axis,
                                        Unit.KM,
                                        "ICRF position at the epoch, " + whose,
                                        reach)),
                        AXES.stream()
                                .map(axis -> new Parameter(
                                        key + ".state.v" + axis,
                                        Unit.KM_PER_SECOND,
                                        "ICRF velocity at the epoch, " + whose,
                                        reach)))
                .toList();
    }
}
