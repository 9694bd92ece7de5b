package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Gradient;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.ArrayList;
import java.util.List;

/** Degrees 3 to 6 of the Moon's field, unnormalized. */
final class LunarHarmonics {

    private static final int FIRST_DEGREE = 3;
    private static final int LAST_DEGREE = 6;

    private LunarHarmonics() {}

    static List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (int n = FIRST_DEGREE; n <= LAST_DEGREE; n++) {
            parameters.add(coefficient("j" + n));
            for (int m = 1; m <= n; m++) {
                parameters.add(coefficient("c" + n + m));
                parameters.add(coefficient("s" + n + m));
            }
        }
        return parameters;
    }

    /** The acceleration of a point at x in the mantle's frame, for a Moon of unit GM. */
    static Vec at(SymbolicState system, Vec x) {
        Real radius = system.value(LunarInertia.RADIUS);
        Vec scaled = x.times(radius.inverse());
        return Gradient.of(potential(system, scaled), scaled)
                .times(radius.squared().inverse());
    }

    /** For a unit radius, by Cunningham's recurrences for P_nm(sin φ) (cos mλ, sin mλ) / ρⁿ⁺¹. */
    private static Real potential(SymbolicState system, Vec x) {
        Real zero = system.graph().constant(0);
        Vec inverted = x.times(x.inverseNorm(2));
        Real cosine = x.inverseNorm(1);
        Real sine = zero;
        Real sum = zero;
        for (int m = 0; m <= LAST_DEGREE; m++) {
            Real before = zero;
            Real legendre = system.graph().constant(1);
            for (int n = m; n <= LAST_DEGREE; n++) {
                if (n >= FIRST_DEGREE) {
                    Real longitudePart = m == 0
                            ? system.value(coefficient("j" + n)).times(cosine).negate()
                            : system.value(coefficient("c" + n + m))
                                    .times(cosine)
                                    .plus(system.value(coefficient("s" + n + m)).times(sine));
                    sum = sum.plus(legendre.times(longitudePart));
                }
                Real next = inverted.z()
                        .times(legendre)
                        .times((2.0 * n + 1) / (n - m + 1))
                        .minus(x.inverseNorm(2).times(before).times((double) (n + m) / (n - m + 1)));
                before = legendre;
                legendre = next;
            }
            Real nextCosine =
                    inverted.x().times(cosine).minus(inverted.y().times(sine)).times(2 * m + 1);
            sine = inverted.x().times(sine).plus(inverted.y().times(cosine)).times(2 * m + 1);
            cosine = nextCosine;
        }
        return sum;
    }

    private static Parameter coefficient(String name) {
        return Parameter.lunar("moon.gravity." + name, Unit.ONE, "Unnormalized harmonic of the Moon");
    }
}
