package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * The Moon's C21 and S21, which DE440 adds to the field of {@link LunarFigure} but not to the moments of inertia (Park et al. 2021).
 * Their field is that of the products of inertia Ixz = -C21 and Iyz = -S21.
 */
final class LunarFieldTilt implements Term {

    private static final Parameter C21 =
            Parameter.lunar("moon.gravity.c21", Unit.ONE, "Unnormalized harmonic of the Moon");
    private static final Parameter S21 =
            Parameter.lunar("moon.gravity.s21", Unit.ONE, "Unnormalized harmonic of the Moon");

    @Override
    public String name() {
        return "lunar_field_tilt";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(C21, S21);
    }

    @Override
    public void addTo(Forces sum, SymbolicState system) {
        Vec tilt = new Vec(system.value(C21), system.value(S21), system.graph().constant(0)).negate();
        Vec axis = Vec.constant(system.graph(), 0, 0, 1);
        Mat products = Mat.outer(tilt, axis).plus(Mat.outer(axis, tilt));
        for (Body body : List.of(Body.SUN, Body.EARTH)) {
            LunarFigure.attract(sum, system, body, x -> LunarFigure.secondDegree(system, products, x));
        }
    }
}
