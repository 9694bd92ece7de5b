package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Earth's zonal harmonics: J2 to J5 on the Moon, and J2 on the Sun and the planets out to Jupiter. It is the zonal part of
 * equation 28 of Folkner et al. (2014).
 *
 * @param quadratic whether J2 also changes as the square of time
 */
record EarthFigure(EarthPole.Precession precession, boolean quadratic) implements Term {

    static final EarthFigure DE430 = new EarthFigure(EarthPole.Precession.IAU_1976, false);
    static final EarthFigure DE440 = new EarthFigure(EarthPole.Precession.IAU_2006, true);

    static final Parameter RADIUS = Parameter.fixed("earth.radius", Unit.KM, "Reference radius of the Earth's field");

    /** Those that feel the figures of both the Earth and the Moon. */
    static final List<Body> NEIGHBOURS = List.of(Body.SUN, Body.MERCURY, Body.VENUS, Body.MARS, Body.JUPITER);

    static final List<Parameter> ZONALS = IntStream.rangeClosed(2, 5)
            .mapToObj(n -> Parameter.lunar("earth.gravity.j" + n, Unit.ONE, "Zonal harmonic of the Earth"))
            .toList();
    private static final Parameter J2_RATE =
            Parameter.lunar("earth.gravity.j2_rate", Unit.PER_YEAR, "Rate of the Earth's J2, from J2000");
    private static final Parameter J2_QUADRATIC = Parameter.lunar(
            "earth.gravity.j2_quadratic",
            Unit.PER_YEAR2,
            "Change of the Earth's J2 with the square of time from J2000 (J2ET2)");

    @Override
    public String name() {
        return "earth_figure";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.of(
                        List.of(RADIUS),
                        ZONALS,
                        quadratic ? List.of(J2_RATE, J2_QUADRATIC) : List.of(J2_RATE),
                        EarthPole.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        List<Real> zonals = new ArrayList<>(ZONALS.stream().map(system::value).toList());
        zonals.set(0, j2(system));
        ZonalField whole = new ZonalField(system.earthPole(), system.value(RADIUS), zonals);
        sum.attract(Body.EARTH, Body.MOON, whole.at(system.separation(Body.EARTH, Body.MOON)));
        ZonalField flattening = new ZonalField(whole.pole(), whole.radius(), zonals.subList(0, 1));
        NEIGHBOURS.forEach(body -> sum.attract(Body.EARTH, body, flattening.at(system.separation(Body.EARTH, body))));
    }

    static Real j2(SymbolicState system) {
        Real linear = system.value(ZONALS.getFirst()).plus(system.value(J2_RATE).times(system.days()));
        return system.dynamics().earthFigure().quadratic
                ? linear.plus(system.value(J2_QUADRATIC).times(system.days().squared()))
                : linear;
    }
}
