package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import java.util.List;
import java.util.function.Function;

/**
 * Newton's attraction, as in {@link PointMasses}, without the perturbations of the Moon, which {@link ThirdBodies} adds. The Moon
 * feels the Earth alone: the central term of Slade (1971, II.D.1).
 */
final class Orbits implements Term {
    /** Their pulls on each other are weak and take years to change. Mercury's are needed at every step anyway, for its relativity. */
    private static final List<Body> FAR_APART =
            List.of(Body.VENUS, Body.MARS, Body.JUPITER, Body.SATURN, Body.URANUS, Body.NEPTUNE, Body.PLUTO);

    @Override
    public String name() {
        return "point_masses";
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        add(sum, system, _ -> Body.MASSES);
    }

    @Override
    public void addQuickPart(Forces sum, SymbolicState system) {
        List<Body> rest =
                Body.MASSES.stream().filter(other -> !FAR_APART.contains(other)).toList();
        add(sum, system, body -> FAR_APART.contains(body) ? rest : Body.MASSES);
    }

    @Override
    public Vec slowPart(Body body, SymbolicState system) {
        return FAR_APART.contains(body) ? PointMasses.acceleration(system, body, FAR_APART) : system.zero();
    }

    private static void add(Forces sum, SymbolicState system, Function<Body, List<Body>> sources) {
        for (Body body : Body.MASSES) {
            sum.accelerateOrbit(body, PointMasses.acceleration(system, body, sources.apply(body)));
        }
        sum.addCentralForce();
    }
}
