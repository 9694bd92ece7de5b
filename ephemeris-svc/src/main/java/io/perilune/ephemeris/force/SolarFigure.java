package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The Sun's flattening, on every other body: the J2 term of equation 28 of Folkner et al. (2014). */
final class SolarFigure implements SlowTerm {

    private static final Parameter RADIUS =
            Parameter.fixed("sun.radius", Unit.KM, "Reference radius of the Sun's field");
    private static final Parameter J2 = Parameter.fixed("sun.gravity.j2", Unit.ONE, "Zonal harmonic of the Sun");
    private static final Vector3D POLE = new Vector3D(Math.toRadians(286.13), Math.toRadians(63.87));

    @Override
    public String name() {
        return "solar_figure";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(RADIUS, J2);
    }

    @Override
    public Vec slowPart(Body body, SymbolicState system) {
        Vec pole = Vec.constant(system.graph(), POLE.getX(), POLE.getY(), POLE.getZ());
        ZonalField field = new ZonalField(pole, system.value(RADIUS), List.of(system.value(J2)));
        if (body != Body.SUN) {
            return field.at(system.separation(Body.SUN, body)).times(Masses.gm(system, Body.SUN));
        }
        return Body.MASSES.stream()
                .filter(other -> other != Body.SUN)
                .map(other -> field.at(system.separation(Body.SUN, other)).times(Masses.gm(system, other)))
                .reduce(system.zero(), Vec::minus);
    }
}
