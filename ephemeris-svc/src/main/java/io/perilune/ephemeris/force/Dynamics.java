package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Precomputed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A set of terms, and the equations of motion that they add up to. */
public final class Dynamics {

    /** There is one for each set of terms, so that compiled code is shared. The presets allow only so many sets. */
    private static final Map<List<Object>, Dynamics> KNOWN = new ConcurrentHashMap<>();

    private static final int MAX_CACHED = 8;
    private static final String QUICK = "equations";
    private static final String SLOW = "slow parts";

    private final MassTable masses;
    private final boolean integratesRotation;
    private final List<String> ids;

    /** The largest is last, which saves digits in their sum. */
    private final List<Term> terms;

    // Compiled code is kept, so that the iterations of a fit reuse what the JIT made of it.
    private final Map<Map.Entry<Set<String>, Boolean>, Formulas> equations = new HashMap<>();
    private final Map<Set<String>, Formulas> slowParts = new HashMap<>();
    private final Map<Map.Entry<Set<String>, List<List<Parameter>>>, Jacobian> jacobians = new HashMap<>();

    private Dynamics(MassTable masses, boolean integratesRotation, List<String> ids) {
        this.masses = masses;
        this.integratesRotation = integratesRotation;
        this.ids = ids;
        terms = ids.reversed().stream().map(Terms::withId).toList();
    }

    /**
     * The dynamics of the terms with these ids, the largest first.
     *
     * @param integratesRotation false for a Moon that turns by Cassini's laws
     */
    public static Dynamics of(MassTable masses, boolean integratesRotation, List<String> ids) {
        return KNOWN.computeIfAbsent(
                List.of(masses, integratesRotation, ids), _ -> new Dynamics(masses, integratesRotation, ids));
    }

    /** With one more term, which takes the place of any other form of the same effect. */
    public Dynamics with(String id) {
        List<String> more = new ArrayList<>(ids);
        int place = termNames().indexOf(Terms.withId(id).name());
        if (place < 0) {
            more.add(id);
        } else {
            more.set(place, id);
        }
        return of(masses, integratesRotation, List.copyOf(more));
    }

    public List<String> termIds() {
        return ids;
    }

    /** Every constant of the equations. */
    public List<Parameter> parameters() {
        return Stream.of(
                        masses.parameters().stream(),
                        integratesRotation ? LunarInertia.PARAMETERS.stream() : Stream.<Parameter>empty(),
                        terms.reversed().stream().flatMap(term -> term.parameters().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    public List<String> termNames() {
        return terms.reversed().stream().map(Term::name).toList();
    }

    public boolean integratesRotation() {
        return integratesRotation;
    }

    /**
     * Its outputs are the accelerations of the integrated vectors, then the rates of the rotation, and last the GM of the Earth's
     * central pull on the Moon. That pull is left out of the Moon's acceleration. With the planets, the {@link #slowParts} are among its inputs.
     *
     * @param planets false if they come from a file, which leaves zeros in place of all but the Moon's
     */
    public Formulas equations(Set<String> termsOff, boolean planets) {
        return cached(
                equations,
                Map.entry(termsOff, planets),
                () -> planets
                        ? precomputed(QUICK, termsOff).orElseGet(() -> formEquations(termsOff, true))
                        : formEquations(termsOff, false));
    }

    private Formulas formEquations(Set<String> termsOff, boolean planets) {
        SymbolicState system = new SymbolicState(this);
        if (planets) {
            system.foreseePole();
        }
        Forces sum = planets ? quickForces(system, termsOff) : forces(system, termsOff);
        List<Real> all = new ArrayList<>(derivatives(system, sum, () -> LunarInertia.of(system)));
        Collections.copy(all, sum.withoutCentralForce(Body.MOON).components());
        all.add(sum.centralGm());
        Collections.fill(
                all.subList(3, planets ? 3 : Formulas.COORDINATES),
                system.graph().constant(0));
        return new Formulas(system, all);
    }

    /** The sum of the terms' slow parts for each of the {@link Body#MASSES}, and then the Earth's pole. */
    public Formulas slowParts(Set<String> termsOff) {
        return cached(slowParts, termsOff, () -> precomputed(SLOW, termsOff).orElseGet(() -> formSlowParts(termsOff)));
    }

    private Formulas formSlowParts(Set<String> termsOff) {
        SymbolicState system = new SymbolicState(this);
        List<Real> outputs = new ArrayList<>();
        Body.MASSES.forEach(body -> outputs.addAll(acting(termsOff)
                .map(term -> term.slowPart(body, system))
                .reduce(system.zero(), Vec::plus)
                .components()));
        outputs.addAll((hasPole() ? system.earthPole() : system.zero()).components());
        return new Formulas(system, outputs);
    }

    /** Forming the equations would be a fifth of the time of a brief command. */
    public void write(Precomputed.Shelf shelf) {
        shelf.put(key(QUICK, Set.of()), formEquations(Set.of(), true).bytes(parameters()));
        shelf.put(key(SLOW, Set.of()), formSlowParts(Set.of()).bytes(parameters()));
    }

    private Optional<Formulas> precomputed(String part, Set<String> termsOff) {
        return Precomputed.find(key(part, termsOff)).map(bytes -> new Formulas(bytes, parameters()));
    }

    private String key(String part, Set<String> termsOff) {
        return List.of(part, masses, integratesRotation, ids, termsOff).toString();
    }

    /** Of the free turning of a rigid mantle and core, which is all that acts within a month besides the central force. */
    public Jacobian quickJacobian() {
        return cached(jacobians, Map.entry(Set.of(), List.of()), () -> {
            SymbolicState system = new SymbolicState(this);
            List<Real> quick = derivatives(
                    system, new Forces(system), () -> LunarInertia.of(system).undistorted());
            return Jacobian.of(system, quick, quick, List.of(List.of()));
        });
    }

    public Jacobian jacobian(Set<String> termsOff, List<List<Parameter>> groups) {
        return cached(jacobians, Map.entry(termsOff, groups), () -> {
            SymbolicState system = new SymbolicState(this);
            Parameter.Reach reach =
                    Parameter.Reach.widest(groups.stream().flatMap(List::stream).toList());
            // What acts on the Moon alone hardly changes the slow parts, which would be a quarter of the work.
            List<Real> whole = reach == Parameter.Reach.MOON
                    ? derivatives(system, quickForces(system, termsOff), () -> LunarInertia.of(system))
                    : derivatives(system, termsOff);
            boolean variesPlanets = reach.bodies().size() > 2;
            boolean hasNewtonApart = variesPlanets && terms.stream().anyMatch(PointMasses.class::isInstance);
            return Jacobian.of(
                    system, whole, hasNewtonApart ? derivatives(system, allButNewton(termsOff)) : whole, groups);
        });
    }

    /** The GM of each body in au³/day², with G as it is at {@code gravity.g_dot_epoch}. */
    public Map<Body, Double> gm(ToDoubleFunction<Parameter> values) {
        List<Body> bodies = Stream.of(Body.values())
                .filter(body -> body != Body.SOLAR_SYSTEM_BARYCENTER)
                .toList();
        double[] gm = Formulas.once(
                this,
                values,
                system -> bodies.stream()
                        .map(body -> Masses.statedGm(system, body))
                        .toList());
        return IntStream.range(0, gm.length).boxed().collect(Collectors.toMap(bodies::get, i -> gm[i]));
    }

    MassTable masses() {
        return masses;
    }

    /** The Earth's figure, whose pole the tides and the torques use too. They do so even if its own pull is switched off. */
    EarthFigure earthFigure() {
        return terms.stream()
                .filter(EarthFigure.class::isInstance)
                .map(EarthFigure.class::cast)
                .findFirst()
                .orElseThrow();
    }

    Forces forces(SymbolicState system, Set<String> termsOff) {
        Forces sum = new Forces(system);
        acting(termsOff).forEach(term -> term.addTo(sum, system));
        return sum;
    }

    private boolean hasPole() {
        return terms.stream().anyMatch(EarthFigure.class::isInstance);
    }

    private Forces quickForces(SymbolicState system, Set<String> termsOff) {
        Forces sum = new Forces(system);
        Body.MASSES.forEach(body -> sum.accelerate(body, system.slowPull(body)));
        acting(termsOff).forEach(term -> term.addQuickPart(sum, system));
        return sum;
    }

    private Stream<Term> acting(Set<String> termsOff) {
        return terms.stream().filter(term -> !termsOff.contains(term.name()));
    }

    private Set<String> allButNewton(Set<String> termsOff) {
        return terms.stream()
                .filter(term -> !(term instanceof PointMasses) || termsOff.contains(term.name()))
                .map(Term::name)
                .collect(Collectors.toSet());
    }

    private List<Real> derivatives(SymbolicState system, Set<String> termsOff) {
        return derivatives(system, forces(system, termsOff), () -> LunarInertia.of(system));
    }

    private List<Real> derivatives(SymbolicState system, Forces sum, Supplier<LunarInertia> inertia) {
        List<Vec> rotation = integratesRotation
                ? LunarRotation.rates(system, sum, inertia.get())
                : Collections.nCopies(3, system.zero());
        return Stream.concat(Body.INTEGRATED.stream().map(sum::acceleration), rotation.stream())
                .flatMap(vector -> vector.components().stream())
                .toList();
    }

    private synchronized <K, V> V cached(Map<K, V> cache, K key, Supplier<V> form) {
        if (cache.size() >= MAX_CACHED && !cache.containsKey(key)) {
            cache.clear();
        }
        return cache.computeIfAbsent(key, _ -> form.get());
    }
}
