package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Frame;
import java.util.List;

/** The position and velocity, in the ICRF, that six osculating elements give. */
record Ellipse(Vec position, Vec velocity) {

    /** Newton's method reaches round-off in this many steps for an eccentricity up to 0.6, and so do its derivatives. */
    private static final int KEPLER_STEPS = 7;

    /** The elements are a, e, i, the node, the periapsis and the mean anomaly, in the given frame. */
    static Ellipse of(List<Real> elements, Real gm, Frame frame) {
        Real a = elements.get(0);
        Real e = elements.get(1);
        Real mean = elements.get(5);
        Real eccentric = mean;
        for (int step = 0; step < KEPLER_STEPS; step++) {
            eccentric = eccentric.minus(eccentric
                    .minus(e.times(eccentric.sin()))
                    .minus(mean)
                    .over(e.times(eccentric.cos()).polynomial(1, -1)));
        }
        Mat toOrbit = Mat.rotationZ(elements.get(4))
                .times(Mat.rotationX(elements.get(2)).times(Mat.rotationZ(elements.get(3))))
                .times(Mat.constant(a.graph(), frame.fromIcrf()));
        Vec major = toOrbit.x().times(a);
        Vec minor = toOrbit.y().times(a.times(e.polynomial(1, 0, -1).sqrt()));
        Real rate = gm.over(a.pow(3)).sqrt().over(e.times(eccentric.cos()).polynomial(1, -1));
        return new Ellipse(
                major.times(eccentric.cos().minus(e)).plus(minor.times(eccentric.sin())),
                minor.times(eccentric.cos()).minus(major.times(eccentric.sin())).times(rate));
    }
}
