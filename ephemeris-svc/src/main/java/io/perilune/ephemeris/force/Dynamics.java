package io.perilune.ephemeris.force;

import io.perilune.ephemeris.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The registry of terms, and the equations of motion that they add up to. */
public final class Dynamics {

    /** The largest comes last, so that the small ones are summed without its round-off. */
    private static final List<Term> TERMS = List.of(
            new EquivalencePrinciple(),
            new GeodeticPrecession(),
            new SolarFigure(),
            new Asteroids(),
            new EarthTides(),
            new CoreCoupling(),
            new FigureOnFigure(),
            new LunarFigure(),
            new Relativity(),
            new EarthFigure(),
            new PointMasses());

    /** Every constant of the equations. */
    public static final List<Parameter> PARAMETERS = Stream.of(
                    Masses.parameters().stream(),
                    LunarInertia.PARAMETERS.stream(),
                    TERMS.reversed().stream().flatMap(term -> term.parameters().stream()))
            .flatMap(Function.identity())
            .toList();

    public static final List<String> TERM_NAMES =
            TERMS.reversed().stream().map(Term::name).toList();

    private static final int MOST_CACHED = 8;

    // Compiled code is kept, so that the iterations of a fit reuse what the JIT made of it.
    private static final Map<Set<String>, Formulas> EQUATIONS = new HashMap<>();
    private static final Map<Map.Entry<Set<String>, List<Parameter>>, Jacobian> JACOBIANS = new HashMap<>();

    private Dynamics() {}

    /** Its outputs are the accelerations of the integrated vectors, then the rates of the rotation. */
    public static Formulas equations(Set<String> termsOff) {
        return cached(EQUATIONS, termsOff, scene -> new Formulas(scene, derivatives(scene, termsOff)));
    }

    public static Jacobian jacobian(Set<String> termsOff, List<Parameter> parameters) {
        return cached(
                JACOBIANS,
                Map.entry(termsOff, parameters),
                scene -> Jacobian.of(scene, derivatives(scene, termsOff), parameters));
    }

    static Forces forces(Scene scene, Set<String> termsOff) {
        Forces sum = new Forces(scene);
        TERMS.stream().filter(term -> !termsOff.contains(term.name())).forEach(term -> term.addTo(sum, scene));
        return sum;
    }

    private static List<Real> derivatives(Scene scene, Set<String> termsOff) {
        Forces sum = forces(scene, termsOff);
        return Stream.concat(Body.INTEGRATED.stream().map(sum::acceleration), LunarRotation.rates(scene, sum).stream())
                .flatMap(vector -> vector.components().stream())
                .toList();
    }

    private static synchronized <K, V> V cached(Map<K, V> cache, K key, Function<Scene, V> compile) {
        if (cache.size() >= MOST_CACHED && !cache.containsKey(key)) {
            cache.clear();
        }
        return cache.computeIfAbsent(key, _ -> compile.apply(new Scene()));
    }
}
