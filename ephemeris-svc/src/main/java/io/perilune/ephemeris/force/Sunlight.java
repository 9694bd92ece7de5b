package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/** The pressure of sunlight on the Moon and the Earth: ε GM / d² away from the Sun, with no eclipses (Park et al. 2021). */
final class Sunlight implements Term {

    private static final Parameter ON_MOON = new Parameter(
            "moon.sunlight",
            Unit.ONE,
            "Push of sunlight on the Moon, over the Sun's pull",
            Parameter.Reach.EARTH_ORBIT);
    private static final Parameter ON_EARTH =
            Parameter.fixed("earth.sunlight", Unit.ONE, "Push of sunlight on the Earth, over the Sun's pull");

    @Override
    public String name() {
        return "sunlight";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(ON_MOON, ON_EARTH);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        for (Body body : List.of(Body.EARTH, Body.MOON)) {
            Vec d = system.separation(Body.SUN, body);
            sum.accelerate(
                    body,
                    d.times(system.value(body == Body.MOON ? ON_MOON : ON_EARTH)
                            .times(Masses.gm(system, Body.SUN))
                            .times(d.inverseNorm(3))));
        }
    }
}
