package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import java.util.List;

/**
 * The field of a body that is symmetric about its pole, beyond that of a point mass.
 *
 * @param coefficients J2, J3 and so on
 */
record ZonalField(Vec pole, Real radius, List<Real> coefficients) {

    /** The acceleration of a point at this offset from the centre, for a body of unit GM. */
    Vec at(Vec offset) {
        Vec u = offset.unit();
        Real s = u.dot(pole);
        Real ratio = radius.times(offset.inverseNorm(1));
        Real before = s.pow(0);
        Real legendre = s;
        Real slope = s.pow(0);
        Real alongU = s.times(0);
        Real alongPole = s.times(0);
        for (int n = 2; n < coefficients.size() + 2; n++) {
            Real next = s.times(legendre).times((2.0 * n - 1) / n).minus(before.times((n - 1.0) / n));
            slope = s.times(slope).plus(legendre.times(n));
            before = legendre;
            legendre = next;
            Real strength = coefficients.get(n - 2).times(ratio.pow(n));
            alongU = alongU.plus(strength.times(legendre.times(n + 1).plus(s.times(slope))));
            alongPole = alongPole.minus(strength.times(slope));
        }
        return u.times(alongU).plus(pole.times(alongPole)).times(offset.inverseNorm(2));
    }
}
