package io.perilune.ephemeris.force;

import io.perilune.common.frame.Newcomb;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import java.util.List;

/** The Earth's J2 and J3 on the Moon, about the pole of Newcomb and Woolard: Q of Slade (1971, II.D.1.b). */
final class PearShapedEarth implements Term {

    private static final List<Parameter> ZONALS = EarthFigure.ZONALS.subList(0, 2);

    /** The smaller terms of nutation would turn this force by 1e-7, to and fro. */
    private static final double MIN_NUTATION_ARCSEC = 0.05;

    static Vec pole(SymbolicState system) {
        return new Newcomb(system.days()).trueOfDate(MIN_NUTATION_ARCSEC).z();
    }

    @Override
    public String name() {
        return "earth_figure";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(EarthFigure.RADIUS, ZONALS.get(0), ZONALS.get(1));
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        ZonalField field = new ZonalField(
                pole(system),
                system.value(EarthFigure.RADIUS),
                ZONALS.stream().map(system::value).toList());
        sum.attract(Body.EARTH, Body.MOON, field.at(system.separation(Body.EARTH, Body.MOON)));
    }
}
