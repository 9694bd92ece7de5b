package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;
import java.util.stream.Stream;

/** How a model states the masses of the Sun, the planets and the Earth-Moon system. */
public enum MassTable {

    /** Each GM by itself. */
    GM {
        @Override
        List<Parameter> parameters() {
            return Stream.concat(
                            systems().map(this::parameter),
                            Stream.of(Masses.EARTH_MOON_RATIO, Masses.RATE, Masses.RATE_EPOCH))
                    .toList();
        }

        @Override
        Real gm(SymbolicState system, Body body) {
            return system.value(parameter(body));
        }

        private Parameter parameter(Body body) {
            return body == Body.EARTH_MOON_BARYCENTER
                    ? Parameter.lunar("emb.gm", Unit.KM3_PER_SECOND2, "GM of the Earth and the Moon together (GMB)")
                    : Parameter.fixed(body.key() + ".gm", Unit.KM3_PER_SECOND2, "GM of " + body.title());
        }
    },

    /** As parts of the Sun, whose GM is Gauss's k² in an astronomical unit that is itself to be measured (Slade 1971, II.A). */
    RECIPROCAL {
        private static final double GAUSS = 0.01720209895;
        private static final Parameter AU = new Parameter(
                "astronomical_unit", Unit.KM, "The length in which the Sun's GM is Gauss's k^2", Parameter.Reach.ALL);

        @Override
        List<Parameter> parameters() {
            return Stream.concat(
                            systems().filter(body -> body != Body.SUN).map(this::parameter),
                            Stream.of(
                                    Masses.EARTH_MOON_RATIO.reaching(Parameter.Reach.ALL),
                                    AU,
                                    Masses.RATE,
                                    Masses.RATE_EPOCH))
                    .toList();
        }

        @Override
        Real gm(SymbolicState system, Body body) {
            Real sun = astronomicalUnit(system).pow(3).times(GAUSS * GAUSS);
            return body == Body.SUN ? sun : sun.over(system.value(parameter(body)));
        }

        @Override
        Real astronomicalUnit(SymbolicState system) {
            return system.value(AU);
        }

        private Parameter parameter(Body body) {
            boolean adjustable = body == Body.EARTH_MOON_BARYCENTER || body == Body.MERCURY;
            String whose = body == Body.EARTH_MOON_BARYCENTER ? "the Earth and the Moon" : body.title();
            return new Parameter(
                    body.key() + ".reciprocal_mass",
                    Unit.ONE,
                    "The Sun's mass over that of " + whose,
                    adjustable ? Parameter.Reach.ALL : Parameter.Reach.NONE);
        }
    };

    abstract List<Parameter> parameters();

    /** Of the Sun, a planet or the Earth-Moon barycentre. */
    abstract Real gm(SymbolicState system, Body body);

    /** The model's, in the IAU's. */
    Real astronomicalUnit(SymbolicState system) {
        return system.graph().constant(1);
    }

    private static Stream<Body> systems() {
        return Body.INTEGRATED.stream().filter(body -> body != Body.MOON);
    }
}
