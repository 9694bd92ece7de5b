package io.perilune.ephemeris.system;

import java.util.Comparator;
import java.util.List;

/** A number of the dynamical model. Each is declared beside the term that uses it. */
public record Parameter(String name, Unit unit, String description, Reach reach) {

    /** Whose variational equations its partial derivatives need: always the first few {@link Body#INTEGRATED} vectors. */
    public enum Reach {
        /** It can be set, but it has no partial derivatives. */
        NONE(0),
        /** The Moon's orbit and rotation. The planets hardly feel it. */
        MOON(1),
        /** Also the orbit of the Earth-Moon barycentre, whose change comes back to the Moon through the Sun. */
        EARTH_ORBIT(2),
        /** Also the Sun, and the planets out to Jupiter. */
        INNER_PLANETS(7),
        /** Every body but the asteroids. */
        ALL(11);

        private final int bodies;

        Reach(int bodies) {
            this.bodies = bodies;
        }

        public List<Body> bodies() {
            return Body.INTEGRATED.subList(0, bodies);
        }

        public static Reach widest(List<Parameter> parameters) {
            return parameters.stream()
                    .map(Parameter::reach)
                    .max(Comparator.naturalOrder())
                    .orElse(NONE);
        }
    }

    public static Parameter lunar(String name, Unit unit, String description) {
        return new Parameter(name, unit, description, Reach.MOON);
    }

    public static Parameter fixed(String name, Unit unit, String description) {
        return new Parameter(name, unit, description, Reach.NONE);
    }

    public Parameter reaching(Reach other) {
        return new Parameter(name, unit, description, other);
    }

    public boolean adjustable() {
        return reach != Reach.NONE;
    }
}
