package io.perilune.ephemeris.force;

import io.perilune.common.symbolic.Mat;
import io.perilune.common.symbolic.Real;
import io.perilune.common.symbolic.Vec;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.system.Unit;
import java.util.List;

/**
 * The Moon's moments of inertia, in the mantle's frame and in units of M R². The mantle is distorted
 * by the Earth's tide and by its own spin, both as they were a short delay ago (Folkner et al. 2014, equations 36 to 41).
 *
 * @param rigid the whole Moon, undistorted
 * @param distortion what the tide and the spin add to the mantle
 * @param mantleRate per day
 */
record LunarInertia(Mat rigid, Mat core, Mat distortion, Mat mantleRate) {

    static final Parameter RADIUS = Parameter.fixed("moon.radius", Unit.KM, "Reference radius of the Moon's field");

    private static final Parameter J2 =
            Parameter.lunar("moon.gravity.j2", Unit.ONE, "Zonal harmonic of the undistorted Moon");
    private static final Parameter BETA = Parameter.lunar("moon.inertia.beta", Unit.ONE, "(C - A) / B (LBET)");
    private static final Parameter GAMMA = Parameter.lunar("moon.inertia.gamma", Unit.ONE, "(B - A) / C (LGAM)");
    private static final Parameter LOVE =
            Parameter.lunar("moon.tide.k2", Unit.ONE, "Potential Love number of the Moon");
    private static final Parameter DELAY =
            Parameter.lunar("moon.tide.delay", Unit.DAY, "Delay of the Moon's distortion (TAUM)");
    private static final Parameter CORE_SHARE =
            Parameter.lunar("moon.core.inertia", Unit.ONE, "The core's polar moment over the whole Moon's (IFAC)");
    private static final Parameter CORE_FLATTENING =
            Parameter.lunar("moon.core.flattening", Unit.ONE, "(C - A) / C of the core (COBLAT)");

    static final List<Parameter> PARAMETERS =
            List.of(RADIUS, J2, BETA, GAMMA, LOVE, DELAY, CORE_SHARE, CORE_FLATTENING);

    private static final double MEAN_MOTION_RAD_DAY = 0.22997083;

    static LunarInertia of(SymbolicState system) {
        Real beta = system.value(BETA);
        Real gamma = system.value(GAMMA);
        Real product = beta.times(gamma);
        Mat rigid = Mat.diagonal(product.polynomial(1, -1), gamma.plus(1), beta.plus(1))
                .times(system.value(J2).times(2).over(beta.times(2).minus(gamma).plus(product)));
        Real corePolar = system.value(CORE_SHARE).times(rigid.z().z());
        Real coreEquatorial = corePolar.times(system.value(CORE_FLATTENING).polynomial(1, -1));

        // The Earth's place in the mantle's frame, and the spin, with their rates. The spin's is that of a
        // rigid Moon under the Earth's torque, which is within a part in a thousand of the true one.
        Mat toMantle = system.toMantle();
        Vec w = system.mantleSpin();
        Vec q = toMantle.times(system.separation(Body.EARTH, Body.MOON));
        Vec v = toMantle.times(system.relativeVelocity(Body.EARTH, Body.MOON));
        Vec a = toMantle.times(PointMasses.relativeAcceleration(system, Body.EARTH, Body.MOON));
        Vec torque = q.cross(rigid.times(q))
                .times(Masses.gm(system, Body.EARTH).times(q.inverseNorm(5)).times(3));
        Vec wRate = rigid.solve(torque.minus(w.cross(rigid.times(w))));
        Vec qRate = v.minus(w.cross(q));
        Vec qCurve = a.minus(w.cross(v.plus(qRate))).minus(wRate.cross(q));

        Real delay = system.value(DELAY);
        Vec pastQ = q.minus(qRate.minus(qCurve.times(delay.times(0.5))).times(delay));
        Vec pastQRate = qRate.minus(qCurve.times(delay));
        Vec pastW = w.minus(wRate.times(delay));

        Real yielding = system.value(LOVE).times(system.value(RADIUS).pow(3));
        Real tidal = yielding.times(system.value(Masses.EARTH_MOON_RATIO)).times(pastQ.inverseNorm(5));
        Real centrifugal = yielding.over(Masses.gm(system, Body.MOON).times(3));
        Vec meanSpin = Vec.constant(system.graph(), 0, 0, MEAN_MOTION_RAD_DAY);
        Mat tide = traceless(pastQ).times(tidal);
        Mat spin = traceless(pastW).minus(traceless(meanSpin)).times(centrifugal);
        Mat tideRate = traceless(pastQ, pastQRate)
                .times(tidal.times(2))
                .minus(tide.times(
                        pastQ.dot(pastQRate).times(pastQ.inverseNorm(2)).times(5)));
        Mat spinRate = traceless(pastW, wRate).times(centrifugal.times(2));
        return new LunarInertia(
                rigid,
                Mat.diagonal(coreEquatorial, coreEquatorial, corePolar),
                spin.minus(tide),
                spinRate.minus(tideRate));
    }

    LunarInertia undistorted() {
        Mat none = Mat.scalar(rigid.trace().times(0));
        return new LunarInertia(rigid, core, none, none);
    }

    Mat mantle() {
        return whole().minus(core);
    }

    Mat whole() {
        return rigid.plus(distortion);
    }

    /** The symmetric part of a bᵀ, less its trace. */
    private static Mat traceless(Vec a, Vec b) {
        Mat symmetric =
                Mat.outer(a, b).plus(Mat.outer(b, a)).times(a.x().graph().constant(0.5));
        return symmetric.minus(Mat.scalar(a.dot(b).times(1.0 / 3)));
    }

    /** The same for a aᵀ. */
    private static Mat traceless(Vec a) {
        return Mat.outer(a, a).minus(Mat.scalar(a.dot(a).times(1.0 / 3)));
    }
}
